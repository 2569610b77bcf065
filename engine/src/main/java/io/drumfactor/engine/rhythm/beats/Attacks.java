package io.drumfactor.engine.rhythm.beats;

import io.drumfactor.engine.Recording;
import io.drumfactor.engine.spectrum.BandPowers;
import io.drumfactor.engine.spectrum.Framing;
import io.drumfactor.kernels.Workers;

/**
 * How sharply the sound rises at each moment of a passage, whatever plays.
 *
 * @param start the passage's, in the input's seconds
 * @param rises for each frame, the mean over the bands of the rise in the logarithm of the power
 */
record Attacks(double start, double[] rises) {
  private static final Framing FRAMING = new Framing(1024, 512, 0);
  private static final double[] EDGES = {40, 130, 260, 430, 700, 1100, 1700, 2600, 4000, 8000};

  /** Of the passage's mean power. A rise from further down counts no more. */
  private static final double FLOOR = 1e-4;

  /** A window shows its steepest rise this long before its centre reaches the attack. */
  private static final double LEAD_SECONDS = 0.002;

  record Attack(double seconds, double rise) {}

  static Attacks of(Recording recording, double from, double to, Workers workers) {
    double first = Math.max(0, from - recording.startSeconds());
    double length = Math.min(recording.seconds(), to - recording.startSeconds()) - first;
    if (length < FRAMING.hopSeconds()) {
      return new Attacks(from, new double[0]);
    }
    int frames = FRAMING.frames(length);
    Recording passage = recording.excerpt(first, length);
    float[] powers =
        BandPowers.of(
                passage,
                FRAMING,
                FRAMING.window(),
                new double[][] {EDGES},
                frames,
                workers,
                share -> {})
            .values()[0];
    return new Attacks(recording.startSeconds() + first, rises(powers, frames));
  }

  private static double[] rises(float[] powers, int frames) {
    double total = 1e-12;
    for (float power : powers) {
      total += power;
    }
    double floor = FLOOR * total / frames;
    double[] rises = new double[frames];
    for (int at = 0; at < powers.length; at += frames) {
      for (int frame = 2; frame < frames; frame++) {
        // A low note's power flutters from frame to frame, so a rise must beat two of them.
        double before = Math.max(powers[at + frame - 1], powers[at + frame - 2]);
        if (powers[at + frame] > before) {
          rises[frame] +=
              Math.log((powers[at + frame] + floor) / (before + floor)) / (EDGES.length - 1);
        }
      }
    }
    return rises;
  }

  /** The sharpest between two times, in either order. Its rise is 0 if there is none. */
  Attack sharpest(double one, double other) {
    int from = (int) Math.ceil(FRAMING.frameAt(Math.min(one, other) - start));
    int last = (int) Math.floor(FRAMING.frameAt(Math.max(one, other) - start));
    Attack sharpest = new Attack(one, 0);
    for (int frame = Math.max(0, from); frame <= Math.min(rises.length - 2, last); frame++) {
      double rise = rises[frame] + rises[frame + 1];
      if (rise > sharpest.rise) {
        double middle = frame + rises[frame + 1] / rise;
        sharpest = new Attack(start + FRAMING.seconds(middle) + LEAD_SECONDS, rise);
      }
    }
    return sharpest;
  }
}
