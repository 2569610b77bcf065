package io.drumfactor.engine.picker;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.select.Route;
import io.drumfactor.nmf.solver.Model;
import io.drumfactor.nmf.solver.SharedRatio;
import io.drumfactor.nmf.solver.Solver;

/**
 * NMFD whose drum templates adapt only part of the way from where they start, beside free one-frame
 * components that take whatever is sustained.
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
  private final SharedRatio shared;
  private final float[] start;

  /** Each of the {@code templates} is scaled, in place, so that its loudest lag averages 1. */
  public DrumsAndBand(Shape shape, float[] data, float[] templates, Kernels kernels) {

    drums = new Model(shape, data, templates, Rows.filled(shape.activationsSize(), 0.02f));
    Shape bandShape = new Shape(shape.bins(), shape.frames(), BAND_COMPONENTS, 1);
    Model band =
        new Model(
            bandShape, data, bumps(shape.bins()), Rows.filled(bandShape.activationsSize(), 0.05f));
    // The network was trained on fits without momentum.
    shared = new SharedRatio(drums, band, SHORTEST_NOTE, false, kernels);
    for (int k = 0; k < shape.components(); k++) {
      level(k);
    }
    start = templates.clone();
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
    return shared.backgroundPart();
  }

  @Override
  public Route route() {
    return shared.route();
  }

  @Override
  public double iterate(int index) {
    boolean adapting = index >= FIRST_ADAPTING;
    double loss = shared.update(adapting);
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
    Rows.scale(
        drums.templates(),
        component * size,
        (component + 1) * size,
        (float) (drums.shape().bins() / loudest));
  }

  private void blend(int component) {
    float[] templates = drums.templates();
    int size = drums.templateSize();
    for (int i = component * size; i < (component + 1) * size; i++) {
      templates[i] = KEPT * templates[i] + (1 - KEPT) * start[i];
    }
  }
}
