package io.drumfactor.kernels.blas;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.spi.Blas;
import java.util.Arrays;

/**
 * The product in plain loops, in the place of a BLAS. The JIT vectorises a loop only if all its
 * arrays have one index, so each row of B and of C is first given an array of its own. An instance
 * serves one thread.
 */
public final class ScalarBlas implements Blas {
  /** One loop adds so many rows of B to two rows of C. */
  private static final int GROUP = 4;

  /** Under so many columns, a loop spends most of its time at its ends. */
  private static final int NARROW = 64;

  private float[][] lines = {};
  private float[] upper = {};
  private float[] lower = {};
  private final float[] weights = new float[2 * GROUP];

  @Override
  public String description() {
    return "plain Java loops";
  }

  @Override
  public void sgemm(
      int rows,
      int columns,
      int depth,
      float[] a,
      int aAt,
      int aStride,
      float[] b,
      int bAt,
      int bStride,
      boolean adds,
      float[] c,
      int cAt,
      int cStride) {
    if (columns < NARROW && rows > 2 * columns) {
      // Cᵀ = Bᵀ Aᵀ has the longer rows.
      readLines(a, aAt, 1, aStride, depth, rows);
      combine(columns, rows, depth, b, bAt, 1, bStride, adds, c, cAt, 1, cStride);
    } else {
      readLines(b, bAt, bStride, 1, depth, columns);
      combine(rows, columns, depth, a, aAt, aStride, 1, adds, c, cAt, cStride, 1);
    }
  }

  private void readLines(float[] values, int at, int down, int across, int count, int length) {
    if (lines.length < count + GROUP || upper.length < length) {
      int longest = Math.max(upper.length, length);
      lines = new float[Math.max(lines.length, count + GROUP)][longest];
      upper = new float[longest];
      lower = new float[longest];
    }
    for (int line = 0; line < count; line++) {
      copy(values, at + line * down, across, lines[line], 0, 1, length);
    }
    for (int line = count; line % GROUP != 0; line++) {
      Arrays.fill(lines[line], 0, length, 0);
    }
  }

  /**
   * Each row of C is the lines times a row of A. A and C each have a step down and a step across.
   */
  private void combine(
      int rows,
      int length,
      int depth,
      float[] a,
      int aAt,
      int aDown,
      int aAcross,
      boolean adds,
      float[] c,
      int cAt,
      int cDown,
      int cAcross) {
    for (int row = 0; row < rows; row += 2) {
      // An odd last row is made twice.
      int next = Math.min(row + 1, rows - 1);
      if (adds) {
        copy(c, cAt + row * cDown, cAcross, upper, 0, 1, length);
        copy(c, cAt + next * cDown, cAcross, lower, 0, 1, length);
      } else {
        Arrays.fill(upper, 0, length, 0);
        Arrays.fill(lower, 0, length, 0);
      }
      for (int first = 0; first < depth; first += GROUP) {
        for (int i = 0, j = first; i < GROUP; i++, j++) {
          weights[i] = j < depth ? a[aAt + row * aDown + j * aAcross] : 0;
          weights[GROUP + i] = j < depth ? a[aAt + next * aDown + j * aAcross] : 0;
        }
        addGroup(first, length);
      }
      copy(upper, 0, 1, c, cAt + row * cDown, cAcross, length);
      copy(lower, 0, 1, c, cAt + next * cDown, cAcross, length);
    }
  }

  private void addGroup(int first, int length) {
    float[] b0 = lines[first], b1 = lines[first + 1], b2 = lines[first + 2], b3 = lines[first + 3];
    addFour(upper, b0, b1, b2, b3, weights[0], weights[1], weights[2], weights[3], length);
    addFour(lower, b0, b1, b2, b3, weights[4], weights[5], weights[6], weights[7], length);
  }

  private static void addFour(
      float[] sum,
      float[] b0,
      float[] b1,
      float[] b2,
      float[] b3,
      float a0,
      float a1,
      float a2,
      float a3,
      int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += a0 * b0[i] + a1 * b1[i] + (a2 * b2[i] + a3 * b3[i]);
    }
  }

  private static void copy(
      float[] in, int from, int step, float[] out, int to, int outStep, int count) {
    if (step == 1 && outStep == 1) {
      System.arraycopy(in, from, out, to, count);
    } else {
      Rows.copy(in, from, step, out, to, outStep, count);
    }
  }

  @Override
  public Blas another() {
    return new ScalarBlas();
  }
}
