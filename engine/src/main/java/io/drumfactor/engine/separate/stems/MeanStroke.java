package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The waveform that a drum's strokes have in common. Whatever else sounds has another phase at each
 * stroke, and averages out.
 */
final class MeanStroke {
  static final int FEWEST_STROKES = 4;

  private static final double LONGEST_SECONDS = 0.25;

  /** The strokes' errors are summed in so many groups, which spares an STFT of each. */
  private static final int FOLDS = 7;

  /** A cell of the mean counts only where its power is so many times its own variance. */
  private static final float DOUBT = 1.5f;

  /**
   * A sequenced bass can repeat as exactly as the drum. So the mean is at most so many times what
   * the masks give the drum.
   */
  private static final float MOST_OVER_MASKED = 3;

  private final Strokes strokes;
  private final Stft stft;
  private final int length;
  private final int fade;

  /** For each sample of the mean, the sum of the squared gains of the strokes that last so long. */
  private final float[] support;

  MeanStroke(Strokes strokes, LowBand band) {
    this.strokes = strokes;
    stft = band.stft();
    fade = Math.max(1, band.samplesIn(Strokes.BEFORE_SECONDS / 2));
    int longest = band.samplesIn(LONGEST_SECONDS);
    int[] lengths =
        IntStream.range(0, strokes.count())
            .map(hit -> strokes.length(hit, longest))
            .sorted()
            .toArray();
    length = lengths[lengths.length - FEWEST_STROKES];
    support = Rows.filled(length, 1e-6f);
    for (int hit = 0; hit < strokes.count(); hit++) {
      float gain = strokes.gains()[hit];
      for (int i = 0, end = strokes.length(hit, length); i < end; i++) {
        support[i] += gain * gain;
      }
    }
  }

  /**
   * The mean, played at every stroke.
   *
   * @param masked the drum's stem in one channel
   * @param heard that with the residual, which may hold more of the drum
   */
  float[] played(float[] masked, float[] heard) {
    float[] waveform = trusted(masked, heard);
    float[] played = new float[heard.length];
    for (int hit = 0; hit < strokes.count(); hit++) {
      int start = strokes.starts()[hit];
      int end = Math.min(length, strokes.length(hit, length) + fade);
      float gain = strokes.gains()[hit] / fade;
      for (int i = Math.max(0, -start); i < Math.min(end, played.length - start); i++) {
        played[start + i] += gain * Math.min(fade, Math.min(i, end - i)) * waveform[i];
      }
    }
    return played;
  }

  private float[] trusted(float[] masked, float[] heard) {
    float[] mean = mean(heard);
    float[][] spectra = spectra(mean);
    float[][] powers = smoothedPowers(new float[][] {mean});
    float[][] variances = smoothedPowers(errors(heard, mean));
    float[][] ofMasked = smoothedPowers(new float[][] {mean(masked)});
    float[] gains = new float[stft.bins()];
    for (int frame = 0; frame < spectra.length; frame++) {
      for (int bin = 0; bin < gains.length; bin++) {
        float power = powers[frame][bin] + Float.MIN_NORMAL;
        gains[bin] =
            Math.max(0, 1 - DOUBT * variances[frame][bin] / power)
                * Math.min(1, MOST_OVER_MASKED * (float) Math.sqrt(ofMasked[frame][bin] / power));
      }
      Stft.filter(spectra[frame], gains, spectra[frame]);
    }
    float[] waveform = Strokes.cut(stft.synthesise(spectra), stft.size(), length);
    for (int i = 0; i < length; i++) {
      waveform[i] *= Math.min(1, 4f * (length - i) / length);
    }
    return waveform;
  }

  /** By least squares. */
  private float[] mean(float[] signal) {
    float[] mean = new float[length];
    for (int hit = 0; hit < strokes.count(); hit++) {
      float[] stroke = stroke(signal, hit);
      float gain = strokes.gains()[hit];
      for (int i = 0; i < stroke.length; i++) {
        mean[i] += gain * stroke[i];
      }
    }
    for (int i = 0; i < length; i++) {
      mean[i] /= support[i];
    }
    return mean;
  }

  /** How far the mean would move without each stroke: the jackknife. */
  private float[][] errors(float[] signal, float[] mean) {
    float[][] errors = new float[Math.min(FOLDS, strokes.count())][length];
    for (int hit = 0; hit < strokes.count(); hit++) {
      float[] stroke = stroke(signal, hit);
      float[] error = errors[hit % FOLDS];
      float gain = strokes.gains()[hit];
      for (int i = 0; i < stroke.length; i++) {
        error[i] += gain * (stroke[i] - gain * mean[i]) / (1.001f * support[i] - gain * gain);
      }
    }
    return errors;
  }

  private float[] stroke(float[] signal, int hit) {
    return Strokes.cut(signal, strokes.starts()[hit], strokes.length(hit, length));
  }

  private float[][] spectra(float[] waveform) {
    return stft.analyse(Strokes.cut(waveform, -stft.size(), length + 2 * stft.size()));
  }

  /** [frame][bin] of all the waveforms together, each cell with its neighbours in time. */
  private float[][] smoothedPowers(float[][] waveforms) {
    float[][] powers = new float[(length + stft.size()) / stft.hop() + 1][stft.bins()];
    for (float[] waveform : waveforms) {
      float[][] spectra = spectra(waveform);
      for (int frame = 0; frame < spectra.length; frame++) {
        Stft.addPowers(spectra[frame], powers[frame]);
      }
    }
    float[][] smoothed = new float[powers.length][];
    Arrays.setAll(smoothed, frame -> powers[frame].clone());
    for (int frame = 1; frame < powers.length; frame++) {
      Rows.addScaled(smoothed[frame], powers[frame - 1], 0.5f);
      Rows.addScaled(smoothed[frame - 1], powers[frame], 0.5f);
    }
    return smoothed;
  }
}
