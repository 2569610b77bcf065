package io.drumfactor.engine.spectrum;

import io.drumfactor.engine.Recording;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.parallel.PerWorker;

/**
 * The power of each semitone in each half of a beat.
 *
 * @param powers [COUNT, steps]
 */
public record Semitones(float[] powers, int steps) {
  /** From the E of a bass guitar to the B under 2 kHz. */
  public static final int COUNT = 68;

  private static final int LOWEST_NOTE = 28;
  private static final int WINDOW = 8192;

  /** A window is centred in its step, or so long after its start, where a short note sounds. */
  private static final double LATEST_SECONDS = 0.12;

  /** With two steps from each of the beats, in the input's seconds, to the next. */
  public static Semitones of(Recording recording, double[] beats, Workers workers) {
    double[] centres = new double[2 * (beats.length - 1)];
    for (int step = 0; step < centres.length; step++) {
      double length = (beats[step / 2 + 1] - beats[step / 2]) / 2;
      double start = beats[step / 2] + step % 2 * length - recording.startSeconds();
      centres[step] = start + Math.min(length / 2, LATEST_SECONDS);
    }
    double[][] edges = new double[1][COUNT + 1];
    for (int i = 0; i <= COUNT; i++) {
      edges[0][i] = 440 * Math.pow(2, (LOWEST_NOTE - 69.5 + i) / 12);
    }
    float[][] powers = new float[1][COUNT * centres.length];
    PerWorker<BandAnalyser> analysers =
        new PerWorker<>(workers, () -> new BandAnalyser(recording, WINDOW, WINDOW, edges));
    workers.run(
        Math.ceilDiv(centres.length, BandAnalyser.TOGETHER),
        (task, worker) ->
            analysers.get(worker).analyseAt(centres, task * BandAnalyser.TOGETHER, powers));
    return new Semitones(powers[0], centres.length);
  }
}
