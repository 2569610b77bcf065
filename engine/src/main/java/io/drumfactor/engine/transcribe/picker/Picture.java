package io.drumfactor.engine.transcribe.picker;

import io.drumfactor.engine.neural.Channels;
import io.drumfactor.engine.spectrum.FineBands;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.routing.Routes;
import java.util.Arrays;

/**
 * What the network sees of a passage's spectrum, as {@code bench/picker/features.py} draws it for
 * training. Each band has six channels: the level through each window, the rise of each, and how
 * far the level lies above that band's mean and under its top.
 */
final class Picture {
  static final int CHANNELS = 6;

  /** The picture reaches 80 dB under the reference. */
  private static final float RANGE = 1e8f;

  /** Levels count in steps of 20 dB. */
  private static final float PER_LOGARITHM = (float) (0.5 / Math.log(10));

  private Picture() {}

  /** Draws the frames from {@code first} on. {@code reference} is the power of a loud frame. */
  static void draw(FineBands spectra, int first, float reference, Channels out, Kernels kernels) {
    int frames = out.columns();
    ArraySteps steps = Routes.steps(kernels);
    kernels
        .workers()
        .run(
            FineBands.COUNT,
            (band, worker) -> {
              int from = band * spectra.frames() + first;
              float[] slow = levels(spectra.longPowers(), from, frames, RANGE / reference, steps);
              float[] quick = levels(spectra.shortPowers(), from, frames, RANGE / reference, steps);
              Channels rest =
                  out.from(band * CHANNELS).put(slow).put(quick).put(rises(slow)).put(rises(quick));
              // No equaliser changes these two channels.
              Rows.map(slow, 2, (float) (-2 * Rows.sum(slow, 0, frames) / frames));
              Rows.map(quick, 2, 2 - 2 * Rows.max(quick, 0, frames));
              Rows.clamp(quick, -1, 2);
              rest.put(slow).put(quick);
            });
  }

  private static float[] levels(
      float[] powers, int from, int frames, float gain, ArraySteps steps) {
    float[] levels = Arrays.copyOfRange(powers, from, from + frames);
    Rows.map(levels, gain, 1);
    steps.log(levels, levels, 0, frames);
    Rows.map(levels, PER_LOGARITHM, -2);
    return levels;
  }

  private static float[] rises(float[] levels) {
    float[] rises = new float[levels.length];
    for (int frame = 1; frame < levels.length - 1; frame++) {
      float rise = levels[frame + 1] - levels[frame - 1];
      rises[frame] = 1.5f * (Math.abs(rise) + rise);
    }
    return rises;
  }
}
