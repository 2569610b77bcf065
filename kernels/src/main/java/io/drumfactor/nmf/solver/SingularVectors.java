package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Convolver;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Cholesky;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.pass.ErrorBound;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.pass.Weighting;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The leading singular vectors of a matrix, by a randomised SVD (Halko, Martinsson and Tropp,
 * 2011), as nearly as a start needs them.
 *
 * @param left [count, N], of norm 1
 * @param right [count, T], each times its singular value
 */
record SingularVectors(int count, float[] left, float[] right) {
  private static final int SPARE = 10;
  private static final int POWER_ITERATIONS = 2;

  /** Rows whose cosine is below this count as orthogonal. */
  private static final double ORTHOGONAL = 1e-3;

  private static final int MOST_ROUNDS = 12;

  /** At least so many, or all that there are. */
  static SingularVectors of(DataPasses dataPasses, int wanted, RandomGenerator random) {
    int bins = dataPasses.matrix.rows(), frames = dataPasses.matrix.columns();
    int count = Math.min(wanted + SPARE, Math.min(bins, frames));
    Passes passes = dataPasses.passes(new Shape(bins, frames, count, 1));
    Convolver overBins = dataPasses.kernels.convolver(new Shape(count, bins, count, 1));
    Convolver overFrames = dataPasses.kernels.convolver(new Shape(count, frames, count, 1));
    float[] basis = new float[count * bins], left = new float[count * bins];
    float[] right = Rows.uniform(count * frames, -1, 1, random);
    float[] gram = new float[count * count];
    Term forth = new Term(basis, right, Target.NONE, new Target(ErrorBound.NONE, left));
    Term back = new Term(basis, right, new Target(ErrorBound.NONE, right), Target.NONE);
    for (int round = 0; round <= POWER_ITERATIONS; round++) {
      passes.run(Pass.of(dataPasses.data, Weighting.DATA, false, forth));
      // Once leaves the faint directions too short, and twice mends that.
      for (int repeat = 0; repeat < 2; repeat++) {
        overBins.gradient(left, left, gram);
        overBins.convolve(Cholesky.of(gram, count).inverse(), left, basis);
        System.arraycopy(basis, 0, left, 0, left.length);
      }
      passes.run(Pass.of(dataPasses.data, Weighting.DATA, false, back));
    }
    overFrames.gradient(right, right, gram);
    float[] turn = eigenvectors(Cholesky.of(gram, count).upper());
    float[] turned = new float[right.length];
    overBins.convolve(turn, basis, left);
    overFrames.convolve(turn, right, turned);
    return new SingularVectors(count, left, turned);
  }

  /**
   * Those of RᵀR as columns, from the greatest eigenvalue down. Turning R's rows until they are
   * orthogonal leaves each an eigenvector (Hestenes).
   */
  private static float[] eigenvectors(double[][] rows) {
    int size = rows.length;
    double[] squares = new double[size];
    Arrays.setAll(squares, i -> Cholesky.dot(rows[i], rows[i]));
    boolean turned = true;
    for (int round = 0; turned && round < MOST_ROUNDS; round++) {
      turned = false;
      for (int i = 0; i < size; i++) {
        for (int j = i + 1; j < size; j++) {
          turned |= turn(rows, squares, i, j);
        }
      }
    }
    float[] vectors = new float[size * size];
    for (int rank = 0; rank < size; rank++) {
      int next = 0;
      for (int i = 1; i < size; i++) {
        next = squares[i] > squares[next] ? i : next;
      }
      double norm = Math.sqrt(Cholesky.dot(rows[next], rows[next]) + Double.MIN_NORMAL);
      for (int i = 0; i < size; i++) {
        vectors[i * size + rank] = (float) (rows[next][i] / norm);
      }
      squares[next] = Double.NEGATIVE_INFINITY;
    }
    return vectors;
  }

  private static boolean turn(double[][] rows, double[] squares, int i, int j) {
    double[] one = rows[i], other = rows[j];
    double product = Cholesky.dot(one, other);
    if (product * product <= ORTHOGONAL * ORTHOGONAL * Math.abs(squares[i] * squares[j])) {
      return false;
    }
    double gap = (squares[j] - squares[i]) / (2 * product);
    double tangent = Math.copySign(1, gap) / (Math.abs(gap) + Math.sqrt(1 + gap * gap));
    double cos = 1 / Math.sqrt(1 + tangent * tangent), sin = tangent * cos;
    for (int at = 0; at < one.length; at++) {
      double first = one[at];
      one[at] = cos * first - sin * other[at];
      other[at] = sin * first + cos * other[at];
    }
    squares[i] -= tangent * product;
    squares[j] += tangent * product;
    return true;
  }
}
