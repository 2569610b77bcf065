package io.drumfactor.engine.separate.sieve;

import io.drumfactor.engine.curve.Sustain;
import io.drumfactor.engine.neural.Channels;
import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.kernels.routing.Routes;
import java.util.Arrays;

/**
 * What the sieve sees, as {@code bench/sieve/features.py} draws it for training. Each band has six
 * channels: its level; how far that lies above its mean, and above what is held there; and its
 * {@link Phases}, which tell a note from a drum's noise or falling pitch.
 */
final class SievePicture {
  static final int CHANNELS = 6;

  private static final int HELD_FRAMES = 16;

  /** As many frames as share a cache line. */
  private static final int BATCH = 16;

  /** 100 dB under the loudest cell. */
  private static final float FAINTEST = 1e-5f;

  private SievePicture() {}

  /** {@code spectra} are [channel][frame], packed. */
  static void draw(float[][][] spectra, SieveBands bands, Channels out, Kernels kernels) {
    int frames = out.columns();
    int batches = Math.ceilDiv(frames, BATCH);
    float[] magnitudes = new float[SieveBands.COUNT * frames];
    kernels
        .workers()
        .run(batches, (batch, worker) -> measure(spectra, bands, batch * BATCH, magnitudes));
    float gain = 1 / (Rows.peak(magnitudes, 0, magnitudes.length) + 1e-15f);
    Rows.map(magnitudes, gain, FAINTEST);
    Routes.steps(kernels).log(magnitudes, magnitudes, 0, magnitudes.length);
    Rows.map(magnitudes, (float) (1 / Math.log(10)), 2);
    PerWorker<Phases> phases =
        new PerWorker<>(kernels.workers(), () -> new Phases(spectra, bands, gain));
    kernels
        .workers()
        .run(
            SieveBands.COUNT,
            (band, worker) -> {
              float[] levels = Arrays.copyOfRange(magnitudes, band * frames, (band + 1) * frames);
              Channels rest = drawLevels(levels, out.from(band * CHANNELS));
              if (band < Phases.BANDS) {
                phases.get(worker).draw(band, rest);
              }
            });
  }

  private static void measure(float[][][] spectra, SieveBands bands, int first, float[] out) {
    int frames = spectra[0].length;
    float[][] powers = new float[Math.min(BATCH, frames - first)][bands.bins()];
    for (int i = 0; i < powers.length; i++) {
      for (float[][] channel : spectra) {
        Stft.addPowers(channel[first + i], powers[i]);
      }
    }
    for (int band = 0; band < SieveBands.COUNT; band++) {
      int from = bands.first(band);
      int end = bands.end(band);
      for (int i = 0; i < powers.length && from < end; i++) {
        float sum = 0;
        for (int bin = from; bin < end; bin++) {
          sum += powers[i][bin];
        }
        out[band * frames + first + i] =
            SieveBands.usualWidth(band) * (float) Math.sqrt(sum / (end - from));
      }
    }
  }

  /** Returns the channels that follow. */
  private static Channels drawLevels(float[] levels, Channels out) {
    float[] aboveMean = levels.clone();
    Rows.map(aboveMean, 1.5f, (float) (-1.5 * Rows.sum(levels, 0, levels.length) / levels.length));
    float[] aboveHeld = levels.clone();
    new Sustain(levels.length, HELD_FRAMES).keep(aboveHeld, 0);
    Rows.subtract(aboveHeld, levels);
    Rows.map(aboveHeld, -2, 0);
    Rows.clamp(aboveHeld, 0, 3);
    return out.put(levels).put(aboveMean).put(aboveHeld);
  }
}
