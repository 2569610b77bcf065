package io.drumfactor.engine.transcribe.picker;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.kit.View;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the NMFD tells the network of a passage: how a kit explains it.
 *
 * @param features [FEATURES, frames]
 * @param fit of the drums, to the bands as they were scaled
 */
public record Evidence(float[] features, Fit fit) {
  private static final int BANDS = View.BANDS.bins();
  private static final int SLOTS = Slots.ALL.size();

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
   * @param measured whether the fit's loss is read
   */
  public static Evidence of(
      float[] bands,
      float level,
      Templates kit,
      boolean ownKit,
      boolean measured,
      Kernels kernels) {
    int frames = bands.length / BANDS;
    Rows.scaleAboveFloor(bands, 0, bands.length, 1 / level);
    Shape shape = new Shape(BANDS, frames, kit.labels().size(), View.BANDS.lags());
    DrumsAndBand fit =
        AdaptingKit.fit(shape, bands, kit.views().apply(View.BANDS).clone(), measured, kernels);
    float[] features = new float[FEATURES * frames];
    List<@Nullable String> slots = new ArrayList<>();
    kit.labels().forEach(label -> slots.add(Slots.of(label)));
    for (int slot = 0; slot < SLOTS; slot++) {
      int at = 3 * (slot + (ownKit ? SLOTS : 0)) * frames;
      describeSlot(Slots.ALL.get(slot), slots, fit.drums().model(), features, at);
    }
    compress(means(fit.sustained()), 0, features, (FEATURES - 1) * frames, frames);
    return new Evidence(features, fit.drums());
  }

  /** Linear when quiet and logarithmic when loud. */
  private static void compress(float[] values, int from, float[] out, int at, int count) {
    for (int i = 0; i < count; i++) {
      out[at + i] = 0.4f * (float) Math.log(1 + values[from + i] / QUIET);
    }
  }

  /** Three rows: the activation, its share of its own largest, and that largest. */
  private static void describeSlot(
      String slot, List<@Nullable String> slots, Model drums, float[] out, int at) {
    int frames = drums.shape().frames();
    int relative = at + frames;
    for (int k = 0; k < slots.size(); k++) {
      if (slot.equals(slots.get(k))) {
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
