package io.drumfactor.engine.metrics;

import io.drumfactor.engine.Recording;
import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;
import java.util.List;

/** How near a separated signal is to the true one, in decibels. */
public final class StemMetrics {
  /** Pre-echo is the error in so many samples before each hit. */
  public static final int PRE_ECHO_SAMPLES = 2048;

  /** Keeps silence from giving an infinite ratio. */
  private static final double QUIETEST = 1e-7;

  private static final int BLOCK = 1 << 16;

  private StemMetrics() {}

  /**
   * One stem's scores.
   *
   * @param distortion the signal-to-distortion ratio
   * @param preEcho the error before the hits, against the whole stem
   */
  public record Scores(double distortion, double preEcho) {}

  /**
   * Compares the sum of {@code found}, which may be none, with the truth. {@code onsets} are in
   * seconds.
   */
  public static Scores compare(Recording truth, List<Recording> found, double[] onsets) {
    long[] hits =
        Arrays.stream(onsets)
            .mapToLong(seconds -> Math.round(seconds * truth.sampleRate()))
            .sorted()
            .toArray();
    float[][] error = new float[truth.channels()][BLOCK];
    float[][] part = new float[truth.channels()][BLOCK];
    double signal = 0;
    double distortion = 0;
    double preEcho = 0;
    int next = 0;
    for (long start = 0; start < truth.frames(); start += BLOCK) {
      int count = (int) Math.min(BLOCK, truth.frames() - start);
      truth.read(start, BLOCK, error);
      for (float[] channel : error) {
        signal += energy(channel, 0, count);
      }
      for (Recording stem : found) {
        stem.read(start, BLOCK, part);
        for (int channel = 0; channel < error.length; channel++) {
          Rows.subtract(error[channel], part[channel]);
        }
      }
      for (int i = 0; i < count; i++) {
        while (next < hits.length && hits[next] <= start + i) {
          next++;
        }
        for (float[] channel : error) {
          double square = energy(channel, i, i + 1);
          distortion += square;
          preEcho += next < hits.length && hits[next] - PRE_ECHO_SAMPLES <= start + i ? square : 0;
        }
      }
    }
    return new Scores(decibels(signal, distortion), decibels(preEcho, signal));
  }

  /** The pre-echo energy of the transient restoration paper (equation 7), not yet in decibels. */
  public static double energy(float[] signal, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += signal[i] * (double) signal[i];
    }
    return sum;
  }

  /**
   * That paper's normalised consistency measure (equation 6), taken on magnitudes: a signal that
   * starts from another phase, or the opposite sign, never comes near the truth's complex values.
   */
  public static double consistency(float[] signal, float[] truth, Stft stft) {
    float[][] found = stft.analyse(signal);
    float[][] wanted = stft.analyse(truth);
    double difference = 0;
    double all = 0;
    for (int frame = 0; frame < wanted.length; frame++) {
      float[] foundMagnitudes = Stft.magnitudes(found[frame]);
      float[] wantedMagnitudes = Stft.magnitudes(wanted[frame]);
      all += energy(wantedMagnitudes, 0, stft.bins());
      Rows.subtract(foundMagnitudes, wantedMagnitudes);
      difference += energy(foundMagnitudes, 0, stft.bins());
    }
    return decibels(difference, all);
  }

  private static double decibels(double energy, double reference) {
    return 10 * Math.log10((energy + QUIETEST) / (reference + QUIETEST));
  }
}
