package io.drumfactor.kernels.array;

import java.util.Arrays;

/** Stretches of a row that counts as zero outside its frames. */
public final class ZeroPadding {
  private ZeroPadding() {}

  /** Copies {@code count} frames from {@code first} on, of a row that is {@code frames} long. */
  public static void copy(
      float[] rows, int row, int frames, int first, int count, float[] out, int at) {
    if (first >= 0 && first <= frames - count) {
      System.arraycopy(rows, row * frames + first, out, at, count);
      return;
    }
    int before = Math.clamp(-first, 0, count);
    int inside = Math.clamp((long) frames - first - before, 0, count - before);
    Arrays.fill(out, at, at + before, 0);
    if (inside > 0) {
      System.arraycopy(rows, row * frames + first + before, out, at + before, inside);
    }
    Arrays.fill(out, at + before + inside, at + count, 0);
  }
}
