package io.drumfactor.engine.io.audio;

import java.util.Arrays;

/**
 * The part of a requested block that lies inside a recording.
 *
 * @param firstFrame where that part begins in the recording
 * @param offset where it begins in the block
 * @param length its frames, which may be none
 */
record Overlap(long firstFrame, int offset, int length) {
  static Overlap of(long start, int count, long frames) {
    if (count < 0) {
      throw new IllegalArgumentException("cannot read " + count + " frames");
    }
    if (start >= frames || start <= -count) {
      return new Overlap(0, 0, 0);
    }
    long first = Math.max(start, 0);
    long end = Math.min(start + count, frames);
    return new Overlap(first, (int) (first - start), (int) (end - first));
  }

  /** Silences the rest of a block of {@code count} frames. */
  void zeroOutside(float[][] block, int channels, int count) {
    for (int channel = 0; channel < channels; channel++) {
      Arrays.fill(block[channel], 0, offset, 0);
      Arrays.fill(block[channel], offset + length, count, 0);
    }
  }
}
