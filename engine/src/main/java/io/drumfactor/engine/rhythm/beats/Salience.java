package io.drumfactor.engine.rhythm.beats;

/**
 * The network's answer for one stretch of playing. Time is cut into slices, two to a frame.
 *
 * @param start the seconds of slice 0
 * @param logits [{@link BeatNetwork#OUTPUTS}, frames]
 */
record Salience(Onsets onsets, double start, int frames, float[] logits) {
  static final int SLICES_PER_SECOND = 50;

  /** The four beats of 4/4, and then the three of 3/4. */
  static final int COUNTS = 7;

  /** The network was trained with this much silence before the first hit. */
  private static final double MARGIN_SECONDS = 0.4;

  /** With its logits yet to be filled in. */
  static Salience blank(Onsets onsets) {
    double seconds = onsets.last() - onsets.first() + 2 * MARGIN_SECONDS;
    int frames = (int) Math.ceil(seconds * SLICES_PER_SECOND / 2);
    return new Salience(
        onsets,
        onsets.first() - MARGIN_SECONDS,
        frames,
        new float[BeatNetwork.OUTPUTS.size() * frames]);
  }

  double sliceAt(double seconds) {
    return (seconds - start) * SLICES_PER_SECOND;
  }

  double secondsAt(double slice) {
    return start + slice / SLICES_PER_SECOND;
  }

  /** The log odds of a beat. */
  float beat(int slice) {
    return logits[(slice & 1) * frames + (slice >> 1)];
  }

  double beatChance(double seconds) {
    return 1 / (1 + Math.exp(-beat(nearestSlice(seconds))));
  }

  /** If there is a beat at this time, the chance of each of the {@link #COUNTS}. */
  double[] counts(double seconds) {
    return chances(logits, 2 * frames + (nearestSlice(seconds) >> 1), frames);
  }

  /** From the logits of the counts, which lie a stride apart. */
  static double[] chances(float[] logits, int first, int stride) {
    double[] chances = new double[COUNTS];
    double sum = 0;
    for (int count = 0; count < COUNTS; count++) {
      chances[count] = Math.exp(Math.clamp(logits[first + count * stride], -50, 50));
      sum += chances[count];
    }
    for (int count = 0; count < COUNTS; count++) {
      chances[count] /= sum;
    }
    return chances;
  }

  private int nearestSlice(double seconds) {
    return Math.clamp(Math.round(sliceAt(seconds)), 0, 2 * frames - 1);
  }
}
