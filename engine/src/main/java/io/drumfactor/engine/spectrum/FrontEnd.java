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
  STFT(new Framing(2048, 512, 5));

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
    return this == STFT ? FFT_SIZE / 2 + 1 : MEL_EDGES.length - 1;
  }

  /** The edges of the bands in hertz: one more than the bins. */
  public double[] edges() {
    double[] edges = new double[bins() + 1];
    for (int i = 0; i < edges.length; i++) {
      edges[i] = ((this == STFT ? i : MEL_EDGES[i]) - 0.5) * REFERENCE_BIN_HERTZ;
    }
    return edges;
  }

  /** The whole recording. */
  public Spectrogram analyse(Recording recording, Workers workers, Steps steps) {
    return analyse(recording, framing.frames(recording.seconds()), workers, steps);
  }

  /** A given number of frames, with silence past the recording's end. */
  public Spectrogram analyse(Recording recording, int frames, Workers workers, Steps steps) {
    double[] edges = edges();
    BandPowers powers = BandPowers.of(recording, framing, FFT_SIZE, edges, frames, workers, steps);
    if (this == STFT) {
      Scales.toMagnitudes(powers.values());
    } else {
      Scales.toDecibels(powers.values(), powers.loudestBin());
    }
    double[] centres = new double[bins()];
    for (int bin = 0; bin < centres.length; bin++) {
      centres[bin] = (edges[bin] + edges[bin + 1]) / 2;
    }
    return new Spectrogram(powers.values(), centres, framing, recording.startSeconds());
  }
}
