package io.drumfactor.nmf.solver;

import io.drumfactor.core.FitOptions;
import io.drumfactor.core.Options;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.pass.Elements;
import java.util.BitSet;

/**
 * A matrix as the solvers want it. It is a copy only where it differs from the caller's.
 *
 * @param unit what the values were divided by
 * @param masked whether a missing cell is zero, and every other at least the model's floor
 */
public record ScaledMatrix(Shape shape, float[] values, double unit, boolean masked) {
  /** The kernels' floors suit data that peaks between these. */
  private static final float LOWEST_PEAK = 1e-4f;

  private static final float HIGHEST_PEAK = 1e6f;

  /** A matrix whose peak is this near to 1 counts as normalised already. */
  private static final float NEARLY_ONE = 0.002f;

  public static ScaledMatrix of(float[] matrix, Shape shape, BitSet missing, Options options) {
    if (matrix.length != shape.dataSize() || missing.length() > matrix.length) {
      throw new IllegalArgumentException(
          Math.max(matrix.length, missing.length())
              + " values are not a matrix of "
              + shape.bins()
              + " x "
              + shape.frames());
    } else if (!missing.isEmpty() && !FitOptions.isMultiplicative(options)) {
      throw new IllegalArgumentException(
          options.get(FitOptions.METHOD) + " cannot leave cells out; use NMFD or SPARSE");
    }
    boolean masked = Objective.needsMask(beta(options), !missing.isEmpty(), shape);
    double unit = unit(peak(matrix, shape, missing), masked, options);
    if (unit == 1 && !masked) {
      return new ScaledMatrix(shape, matrix, 1, false);
    }
    float[] values = new float[matrix.length];
    float floor = masked ? Elements.MODEL_FLOOR : 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = missing.get(i) ? 0 : Math.max((float) (matrix[i] / unit), floor);
    }
    return new ScaledMatrix(shape, values, unit, masked);
  }

  /** The other methods know only KL. */
  public static double beta(Options options) {
    return FitOptions.isMultiplicative(options) ? options.get(FitOptions.BETA) : 1;
  }

  private static double unit(float peak, boolean masked, Options options) {
    if (peak < Float.MIN_NORMAL) {
      return 1;
    } else if (!FitOptions.isMultiplicative(options)) {
      // Sigmoidal activations end at 1, and the partially fixed method stops by how far it has
      // come.
      return Math.abs(peak - 1) <= NEARLY_ONE ? 1 : peak;
    }
    return masked ? Math.scalb(1.0, Math.getExponent(peak)) : unitIfExtreme(peak);
  }

  /** A power of two changes no digit, and is undone exactly. */
  public static double unitIfExtreme(float peak) {
    return peak > HIGHEST_PEAK || peak < LOWEST_PEAK ? Math.scalb(1.0, Math.getExponent(peak)) : 1;
  }

  private static float peak(float[] matrix, Shape shape, BitSet missing) {
    float peak = 0;
    for (int i = 0; i < matrix.length; i++) {
      // Nearly every entry passes this one test.
      if (!(matrix[i] >= 0 && matrix[i] <= peak) && !missing.get(i)) {
        if (!(matrix[i] >= 0 && matrix[i] <= Float.MAX_VALUE)) {
          throw new IllegalArgumentException(
              "entry ["
                  + i / shape.frames()
                  + ", "
                  + i % shape.frames()
                  + "] is "
                  + matrix[i]
                  + ", but the matrix must be non-negative, and finite in float32");
        }
        peak = matrix[i];
      }
    }
    return peak;
  }
}
