package io.drumfactor.engine.spectrum;

import static io.drumfactor.engine.spectrum.Filterbank.REFERENCE_BIN_HERTZ;

import io.drumfactor.engine.Recording;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.kernels.Workers;

/**
 * The ways in which a recording becomes a matrix. Each is the same at any level, and nearly so at
 * any sample rate.
 */
public enum FrontEnd {
  /** The sigmoidal paper's section 3.4: 25 mel bands in decibels. */
  MEL(new Framing(2048, 256, 10)),
  /** The same through a 1024-sample window, as in that paper's own program. */
  MEL_SHORT_WINDOW(new Framing(1024, 256, 10)),
  /** The magnitudes of the other three papers. */
  STFT(new Framing(2048, 512, 5)),
  /**
   * For the NMFD of {@code transcribe}: 50 bands to 16 kHz, as compressed magnitudes every 10 ms.
   */
  BANDS(new Framing(1536, 441, 16));

  /** Compressed so, a quiet hi-hat still counts beside a kick, and sounds still roughly add. */
  public static final double BANDS_EXPONENT = 0.6;

  private static final int BAND_COUNT = 50;

  /** Bands are about equally wide below this frequency, and logarithmic above it. */
  private static final double BAND_KNEE_HERTZ = 220;

  private static final int FFT_SIZE = 2048;

  /** Slaney's mel scale from 0 to 11,025 Hz, as bins of that FFT at 44.1 kHz. */
  private static final int[] MEL_EDGES = {
    0, 6, 12, 19, 25, 31, 37, 43, 50, 57, 65, 75, 86, 99, 113, 130, 149, 171, 196, 225, 258, 296,
    339, 389, 446, 512
  };

  @SuppressWarnings("ImmutableEnumChecker") // A record of ints.
  private final Framing framing;

  FrontEnd(Framing framing) {
    this.framing = framing;
  }

  public Framing framing() {
    return framing;
  }

  public int bins() {
    return switch (this) {
      case MEL, MEL_SHORT_WINDOW -> MEL_EDGES.length - 1;
      case STFT -> FFT_SIZE / 2 + 1;
      case BANDS -> BAND_COUNT;
    };
  }

  /** The edges of the bands in hertz: one more than the bins. */
  public double[] edges() {
    double[] edges = new double[bins() + 1];
    for (int i = 0; i < edges.length; i++) {
      edges[i] =
          switch (this) {
            case MEL, MEL_SHORT_WINDOW -> (MEL_EDGES[i] - 0.5) * REFERENCE_BIN_HERTZ;
            case STFT -> (i - 0.5) * REFERENCE_BIN_HERTZ;
            case BANDS -> bandEdge((double) i / BAND_COUNT, BAND_KNEE_HERTZ);
          };
    }
    return edges;
  }

  /** The frequency at this share of the way from 30 Hz to 16 kHz, on a scale with that knee. */
  static double bandEdge(double share, double knee) {
    return (30 + knee) * Math.pow((16000 + knee) / (30 + knee), share) - knee;
  }

  /** The whole recording. */
  public Spectrogram analyse(Recording recording, Workers workers, Steps steps) {
    return analyse(recording, framing.frames(recording.seconds()), workers, steps);
  }

  /** A given number of frames, with silence past the recording's end. */
  public Spectrogram analyse(Recording recording, int frames, Workers workers, Steps steps) {
    int paddedWindow = this == BANDS ? framing.window() : FFT_SIZE;
    return scaled(
        BandPowers.of(
            recording,
            framing,
            paddedWindow,
            new double[][] {edges()},
            frames,
            workers,
            steps::reached),
        recording,
        workers);
  }

  /** Takes over the powers of the first scale, which has this front end's edges. */
  Spectrogram scaled(BandPowers powers, Recording recording, Workers workers) {
    float[] values = powers.values()[0];
    if (this == STFT) {
      Scales.toMagnitudes(values, workers);
    } else if (this == BANDS) {
      Scales.toCompressedMagnitudes(values, BANDS_EXPONENT, workers);
    } else {
      Scales.toDecibels(values, powers.loudestBin(), workers);
    }
    double[] edges = edges();
    double[] centres = new double[bins()];
    for (int bin = 0; bin < centres.length; bin++) {
      centres[bin] = (edges[bin] + edges[bin + 1]) / 2;
    }
    return new Spectrogram(values, centres, framing, recording.startSeconds());
  }
}
