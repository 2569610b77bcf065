package io.drumfactor.engine.curve;

import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;

/**
 * Keeps what lasts in a row, by a running minimum and then a running maximum: peaks go, and the
 * steps between levels stay sharp. For one thread.
 */
public final class Sustain {
  private final int frames;
  private final int shortest;
  private final float[] row;
  private final float[] shifted;

  /** Nothing shorter than {@code shortest} frames is kept. That is a power of two. */
  public Sustain(int frames, int shortest) {
    this.frames = frames;
    this.shortest = shortest;
    row = new float[frames + shortest];
    shifted = new float[row.length];
  }

  /** Changes the row that begins at {@code from}. */
  public void keep(float[] values, int from) {
    System.arraycopy(values, from, row, 0, frames);
    Arrays.fill(row, frames, row.length, row[frames - 1]);
    for (int shift = 1; shift < shortest; shift *= 2) {
      System.arraycopy(row, shift, shifted, 0, row.length - shift);
      least(row, shifted, row.length - shift);
    }
    for (int shift = 1; shift < shortest; shift *= 2) {
      Arrays.fill(shifted, 0, shift, Float.NEGATIVE_INFINITY);
      System.arraycopy(row, 0, shifted, shift, row.length - shift);
      Rows.keepGreatest(row, shifted);
    }
    System.arraycopy(row, 0, values, from, frames);
  }

  private static void least(float[] values, float[] others, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = Math.min(values[i], others[i]);
    }
  }
}
