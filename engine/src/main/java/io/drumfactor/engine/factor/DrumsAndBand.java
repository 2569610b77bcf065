package io.drumfactor.engine.factor;

import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import java.util.Arrays;

/**
 * NMFD whose drum templates adapt only part of the way from where they start, beside free
 * one-frame components that take whatever is sustained.
 */
public final class DrumsAndBand implements Solver {
  public static final int ITERATIONS = 24;

  private static final int BAND_COMPONENTS = 10;
  private static final int FIRST_ADAPTING = 8;

  /** What an iteration keeps of an adapting template; the rest is the template it started as. */
 private static final float KEPT = 0.8f;

  /** A band activation keeps nothing that is shorter than this many frames; a power of two. */
  private static final int SHORTEST_NOTE = 16;

  private final Model drums;
  private final Model band;
  private final Updates drumUpdates;
  private final Updates bandUpdates;
  private final Kernels kernels;
  private final float[] start;
  private final float[] ratio;
  private final float[] sustained;
  private final float[] row;
  private final float[] shifted;

  /** Each of the {@code templates} is scaled, in place, so that its loudest lag averages 1. */
  public DrumsAndBand(Shape shape, float[] data, float[] templates, Kernels kernels) {
    this.kernels = kernels;
    drums = new Model(shape, data, templates, filled(shape.activationsSize(), 0.02f));
    Shape bandShape = new Shape(shape.bins(), shape.frames(), BAND_COMPONENTS, 1);
    band = new Model(bandShape, data, bumps(shape.bins()), filled(bandShape.activationsSize(), 0.05f));
    drumUpdates = new Updates(drums, kernels);
    bandUpdates = new Updates(band, kernels);
    for (int k = 0; k < shape.components(); k++) {
      level(k);
    }
    start = templates.clone();
    ratio = new float[data.length];
    sustained = new float[data.length];
    row = new float[shape.frames() + SHORTEST_NOTE];
    shifted = new float[row.length];
  }

  private static float[] filled(int length, float value) {
    float[] values = new float[length];
    Arrays.fill(values, value);
    return values;
  }

  /** Overlapping humps from low to high, so that no seed is needed. */
  private static float[] bumps(int bins) {
    float[] templates = new float[BAND_COMPONENTS * bins];
    for (int i = 0; i < templates.length; i++) {
      int component = i / bins;
      double distance = (i % bins + 0.5) / bins * BAND_COMPONENTS - component - 0.5;
      templates[i] = (float) (0.05 + 1 / (1 + distance * distance));
    }
    return templates;
  }

  public Model drums() {
    return drums;
  }

  /** The band's part of the model, [N,T], as the last iteration began. */
  public float[] sustained() {
    return sustained;
  }

  @Override
  public Backend backend() {
    return drumUpdates.backend();
  }

  /** Every factor is updated from one ratio. Rescaling W alone keeps the level from being corrected twice. */
  @Override
  public double iterate(int index) {
    drumUpdates.convolve(ratio);
    bandUpdates.convolve(sustained);
    Rows.add(ratio, sustained);
    double loss = kernels.divergence(drums.data(), ratio);
    kernels.ratio(drums.data(), ratio);
    boolean adapting = index >= FIRST_ADAPTING;
    drumUpdates.updateFrom(ratio, adapting);
    bandUpdates.updateFrom(ratio, true);
    for (int k = 0; k < BAND_COMPONENTS; k++) {
      band.normaliseTemplate(k);
      keepSustained(k);
    }
    for (int k = 0; adapting && k < drums.shape().components(); k++) {
      level(k);
      blend(k);
    }
    return loss;
  }

  

  private void level(int component) {
    double[] envelope = new double[drums.shape().lags()];
    drums.envelope(component, envelope);
    double loudest = Kernels.FLOOR;
    for (double sum : envelope) {
      loudest = Math.max(loudest, sum);
    }
    int size = drums.templateSize();
    Rows.scale(drums.templates(), component * size, (component + 1) * size, (float) (drums.shape().bins() / loudest));
  }

  private void blend(int component) {
    float[] templates = drums.templates();
    int size = drums.templateSize();
    for (int i = component * size; i < (component + 1) * size; i++) {
      templates[i] = KEPT * templates[i] + (1 - KEPT) * start[i];
    }
  }

  /** A running minimum and then a running maximum: peaks go, and the steps of notes stay sharp. */
  private void keepSustained(int component) {
    int frames = band.shape().frames();
    System.arraycopy(band.activations(), component * frames, row, 0, frames);
    Arrays.fill(row, frames, row.length, row[frames - 1]);
    for (int shift = 1; shift < SHORTEST_NOTE; shift *= 2) {
      System.arraycopy(row, shift, shifted, 0, row.length - shift);
      least(row, shifted, row.length - shift);
    }
    for (int shift = 1; shift < SHORTEST_NOTE; shift *= 2) {
      Arrays.fill(shifted, 0, shift, 0);
      System.arraycopy(row, 0, shifted, shift, row.length - shift);
      greatest(row, shifted);
    }
    System.arraycopy(row, 0, band.activations(), component * frames, frames);
  }

  private static void least(float[] values, float[] others, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = Math.min(values[i], others[i]);
    }
  }

  private static void greatest(float[] values, float[] others) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(values[i], others[i]);
    }
  }
}
