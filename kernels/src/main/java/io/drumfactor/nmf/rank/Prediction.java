package io.drumfactor.nmf.rank;

import io.drumfactor.kernels.array.Cholesky;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Submatrix;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Predicts a held-out block from the factors of the block opposite, by way of the two between them.
 * Its own factors may be negative. Otherwise a row that lies just outside the fitted ones would be
 * missed, and spare components would seem to help.
 */
final class Prediction {
  private Prediction() {}

  /** The relative error. {@code beside} has the model's rows, and {@code below} its columns. */
  static double error(Model fitted, Observations beside, Observations below, Observations held) {
    int components = fitted.shape().components();
    double[][] ofColumns = extend(byLine(fitted.templates(), components), beside, false);
    double[][] ofRows = extend(byLine(fitted.activations(), components), below, true);
    double[] squares = new double[1];
    boolean sparse = held.sparse() != null;
    held.forEachCell(
        (row, column, i) -> {
          double value = held.values()[i], weight = held.weight(i);
          double model = Cholesky.dot(ofRows[row], ofColumns[column]);
          squares[0] +=
              weight * value * (value - 2 * model) + (sparse ? 0 : weight * model * model);
        });
    if (sparse) {
      double[][] left = gram(ofRows, line -> 1), right = gram(ofColumns, line -> 1);
      squares[0] +=
          IntStream.range(0, components).mapToDouble(k -> Cholesky.dot(left[k], right[k])).sum();
    }
    return Math.sqrt(Math.max(0, squares[0]) / (Submatrix.energy(held) + Double.MIN_NORMAL));
  }

  /** A factor as [bin or frame][K]. */
  static double[][] byLine(float[] factor, int components) {
    double[][] lines = new double[factor.length / components][components];
    for (int i = 0; i < factor.length; i++) {
      lines[i % lines.length][i / lines.length] = factor[i];
    }
    return lines;
  }

  /** The least-squares coefficients of each row of a block, or of each column. */
  private static double[][] extend(double[][] known, Observations block, boolean ofRows) {
    double[][] lines = new double[ofRows ? block.rows() : block.columns()][known[0].length];
    block.forEachCell(
        (row, column, i) ->
            Cholesky.addScaled(
                lines[ofRows ? row : column],
                known[ofRows ? column : row],
                block.weight(i) * block.values()[i],
                0));
    Cholesky shared = factor(gram(known, line -> 1));
    for (int line = 0; line < lines.length; line++) {
      int first = ofRows ? line * block.columns() : line, step = ofRows ? 1 : block.columns();
      (block.isUneven() ? factor(gram(known, i -> block.weight(first + i * step))) : shared)
          .solve(lines[line]);
    }
    return lines;
  }

  static double[][] gram(double[][] lines, IntToDoubleFunction weight) {
    double[][] gram = new double[lines[0].length][lines[0].length];
    for (int line = 0; line < lines.length; line++) {
      for (int k = 0; k < gram.length; k++) {
        Cholesky.addScaled(gram[k], lines[line], weight.applyAsDouble(line) * lines[line][k], 0);
      }
    }
    return gram;
  }

  private static Cholesky factor(double[][] gram) {
    float[] flat = new float[gram.length * gram.length];
    for (int i = 0; i < flat.length; i++) {
      flat[i] = (float) gram[i / gram.length][i % gram.length];
    }
    return Cholesky.of(flat, gram.length);
  }
}
