package io.drumfactor.engine.picker;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.kit.View;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.select.Route;
import io.drumfactor.nmf.solver.Model;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the NMFD tells the network of a segment: how a kit explains it.
 *
 * @param features [FEATURES, frames]
 * @param drums the fit, to bands that were divided by {@code level}
 */
public record Evidence(float[] features, Model drums, double[] loss, Route route, float level) {
  private static final int BANDS = View.BANDS.bins();
  private static final int SLOTS = Slot.ALL.size();

  /**
   * Three rows for each slot of the built-in kit, the same for a user's kit, and what is sustained.
   * Only one kit's rows are filled, so the network can trust each kit in its own way.
   */
  public static final int FEATURES = 2 * 3 * SLOTS + 1;

  /** 57 dB under the level. */
  private static final float QUIET = 0.02f;

  /** The mean over the bands in one of the loudest frames, which a single click does not move. */
  public static float level(float[] bands) {
    return Curves.nearTop(means(bands), 0, bands.length / BANDS, 0.003);
  }

  private static float[] means(float[] bands) {
    int frames = bands.length / BANDS;
    float[] means = new float[frames];
    for (int band = 0; band < BANDS; band++) {
      for (int frame = 0; frame < frames; frame++) {
        means[frame] += bands[band * frames + frame] / BANDS;
      }
    }
    return means;
  }

  /**
   * Factorises {@code bands}, which it divides in place by {@code level}.
   *
   * @param ownKit whether the kit holds the very drums that were played
   */
  public static Evidence of(
      float[] bands, float level, Templates kit, boolean ownKit, Kernels kernels) {
    int frames = bands.length / BANDS;
    Rows.scale(bands, 0, bands.length, 1 / level);
    Shape shape = new Shape(BANDS, frames, kit.labels().size(), View.BANDS.lags());
    DrumsAndBand solver =
        new DrumsAndBand(shape, bands, kit.views().apply(View.BANDS).clone(), kernels);
    double[] loss = solver.solve(DrumsAndBand.ITERATIONS);

    float[] features = new float[FEATURES * frames];
    @Nullable Slot[] slots = new Slot[kit.labels().size()];
    for (int k = 0; k < slots.length; k++) {
      slots[k] = Slot.of(kit.labels().get(k));
    }
    for (Slot slot : Slot.ALL) {
      describeSlot(
          slot,
          slots,
          solver.drums(),
          features,
          3 * (slot.index() + (ownKit ? SLOTS : 0)) * frames);
    }
    compress(means(solver.sustained()), 0, features, (FEATURES - 1) * frames, frames);
    return new Evidence(features, solver.drums(), loss, solver.route(), level);
  }

  /** Linear when quiet and logarithmic when loud. */
  private static void compress(float[] values, int from, float[] out, int at, int count) {
    for (int i = 0; i < count; i++) {
      out[at + i] = 0.4f * (float) Math.log(1 + values[from + i] / QUIET);
    }
  }

  /** Three rows: the activation, its share of its own largest, and that largest. */
  private static void describeSlot(
      Slot slot, @Nullable Slot[] slots, Model drums, float[] out, int at) {
    int frames = drums.shape().frames();
    int relative = at + frames;
    for (int k = 0; k < slots.length; k++) {
      if (slots[k] == slot) {
        for (int frame = 0; frame < frames; frame++) {
          out[relative + frame] += drums.activations()[k * frames + frame];
        }
      }
    }
    compress(out, relative, out, at, frames);
    float top = Curves.nearTop(out, relative, relative + frames, 0.004);
    relate(out, relative, frames, top);
    Arrays.fill(
        out, relative + frames, relative + 2 * frames, Curves.nearTop(out, at, at + frames, 0.004));
  }

  private static void relate(float[] values, int at, int frames, float top) {
    float gain = 1.5f / (top + QUIET);
    for (int i = at; i < at + frames; i++) {
      values[i] = Math.min(values[i] * gain, 3);
    }
  }
}
