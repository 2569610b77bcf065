package io.drumfactor.engine.separate.stems;

import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.model.Model;
import java.util.Arrays;

/** Each drum's share of every bin, in every channel. */
final class Masks {
  private final int frames;
  private final int groups;
  private final Model drums;
  private final double exponent;

  /** Each drum's part of the model, as [groups, frames]. */
  private final float[][] parts;

  /** The {@link Sharing}'s, as [part][frame][group]. */
  private final float[][][] weights;

  /** As [drum][lag][group]. */
  private final float[][][] templates;

  /** What each part's weight is multiplied by, as [channel][part]. */
  private final float[][] gains;

  /** Each channel's sum of the weights, as [channel][frame][group]. */
  private final float[][][] totals;

  Masks(Mixture mixture, Sharing sharing, int[][] onsets, double exponent, Workers workers) {
    this.exponent = exponent;
    frames = mixture.frames();
    groups = mixture.groups().count();
    drums = sharing.model().drums();
    parts = sharing.parts();
    weights = new float[sharing.weights().length][][];
    workers.run(
        weights.length,
        (part, worker) -> weights[part] = byFrame(sharing.weights()[part], 0, frames));
    templates = new float[drums.shape().components()][][];
    Arrays.setAll(
        templates,
        drum -> byFrame(drums.templates(), drum * drums.templateSize(), drums.shape().lags()));
    gains = new float[mixture.channels()][weights.length];
    totals = new float[mixture.channels()][frames][groups];
    workers.run(
        mixture.channels(),
        (channel, worker) -> {
          float[] panned =
              mixture.channels() > 1
                  ? Panning.gains(mixture, channel, weights, onsets)
                  : Rows.filled(weights.length, 1);
          raise(panned, 1, exponent, gains[channel]);
          addUp(channel);
        });
  }

  /** From [groups, columns], at an offset, to [column][group]. */
  private float[][] byFrame(float[] matrix, int at, int columns) {
    float[][] rows = new float[columns][groups];
    for (int column = 0; column < columns; column++) {
      Rows.copy(matrix, at + column, columns, rows[column], 0, 1, groups);
    }
    return rows;
  }

  private void addUp(int channel) {
    for (int frame = 0; frame < frames; frame++) {
      Arrays.fill(totals[channel][frame], Float.MIN_NORMAL);
      for (int part = 0; part < weights.length; part++) {
        Rows.addScaled(totals[channel][frame], weights[part][frame], gains[channel][part]);
      }
    }
  }

  static void raise(float[] values, float gain, double exponent, float[] out) {
    if (exponent == 2) {
      for (int i = 0; i < out.length; i++) {
        out[i] = gain * values[i] * gain * values[i];
      }
    } else {
      for (int i = 0; i < out.length; i++) {
        out[i] = (float) Math.pow(gain * values[i], exponent);
      }
    }
  }

  /** The drums, and then the residual if that takes a share. */
  int parts() {
    return weights.length;
  }

  /** Writes a part's mask by group. */
  void ofPart(int drum, int channel, int frame, float[] out) {
    float[] weight = weights[drum][frame];
    float[] total = totals[channel][frame];
    float gain = gains[channel][drum];
    for (int i = 0; i < out.length; i++) {
      out[i] = gain * weight[i] / total[i];
    }
  }

  /** Turns other magnitudes, times a gain, into the whole model's share against them. */
  void shareAgainst(int channel, int frame, float gain, float[] magnitudes) {
    raise(magnitudes, gain, exponent, magnitudes);
    float[] total = totals[channel][frame];
    for (int i = 0; i < magnitudes.length; i++) {
      magnitudes[i] = total[i] / (total[i] + magnitudes[i]);
    }
  }

  /**
   * Writes the share of a drum's part that its activations from frame {@code first} to {@code end}
   * give.
   */
  void ofStretch(int drum, int first, int end, int frame, float[] out) {
    Arrays.fill(out, 0);
    for (int at = Math.max(first, frame - templates[drum].length + 1);
        at < Math.min(end, frame + 1);
        at++) {
      Rows.addScaled(out, templates[drum][frame - at], drums.activations()[drum * frames + at]);
    }
    for (int group = 0; group < groups; group++) {
      out[group] = Math.min(1, out[group] / parts[drum][group * frames + frame]);
    }
  }
}
