package io.drumfactor.nmf.rank;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Cholesky;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.method.Fitting;
import io.drumfactor.nmf.method.PlainNmf;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.solver.ScaledMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Scales rows and columns so that their noise is about even. That leaves the rank as it is. Without
 * it a few strong rows hold most of the error, and spare components gain by fitting their noise.
 *
 * <p>The noise is taken to grow as a power of a line's mean: 0 if it is added, ½ for counts, and 1
 * if it is a share of each value. The residuals of one generous fit show which power holds.
 */
final class Whitening {
  private static final int PILOT_COMPONENTS = 12;
  private static final int PILOT_ITERATIONS = 100;

  /** The pilot fit takes the power that lies between the others. */
  private static final double PILOT_POWER = 0.5;

  /** The slope needs a few lines in each third. */
  private static final int FEWEST_LINES = 6;

  /**
   * Above this relative error, as with sparse counts, the weak lines are noise and would drown the
   * strong.
   */
  private static final double MOSTLY_NOISE = 0.5;

  private Whitening() {}

  static Observations of(Observations matrix, Kernels kernels) {
    if (matrix.weights() != null) {
      // The weights already say how far each cell can be trusted.
      return matrix;
    }
    double[] ofRows = matrix.means(true), ofColumns = matrix.means(false);
    Observations pilot = matrix.scaled(gains(ofRows, PILOT_POWER), gains(ofColumns, PILOT_POWER));
    int components = Math.clamp(Math.min(matrix.rows(), matrix.columns()) / 3, 1, PILOT_COMPONENTS);
    Options options =
        Options.NONE
            .with(FitOptions.COMPONENTS, components)
            .with(FitOptions.ITERATIONS, PILOT_ITERATIONS);
    Fitting.Result result = new Fitting(new PlainNmf(), options, pilot, kernels).run(share -> {});
    if (result.diagnostics().residuals().relative() > MOSTLY_NOISE) {
      return matrix;
    }
    Model model = result.fit().model();
    return ScaledMatrix.modest(
        matrix.scaled(
            gains(ofRows, power(ofRows, variances(pilot, model, true))),
            gains(ofColumns, power(ofColumns, variances(pilot, model, false)))));
  }

  private static double[] gains(double[] means, double power) {
    double usual = Arrays.stream(means).average().orElse(0);
    return Arrays.stream(means).map(mean -> mean > 0 ? Math.pow(usual / mean, power) : 1).toArray();
  }

  /** The mean squared residual of each row, or else of each column. */
  private static double[] variances(Observations matrix, Model model, boolean ofRows) {
    int components = model.shape().components();
    double[][] w = Prediction.byLine(model.templates(), components),
        h = Prediction.byLine(model.activations(), components);
    double[][] own = ofRows ? w : h, others = ofRows ? h : w;
    double[] squares = new double[own.length], counts = new double[own.length];
    boolean sparse = matrix.sparse() != null;
    matrix.forEachCell(
        (row, column, i) -> {
          double fitted = Cholesky.dot(w[row], h[column]), error = matrix.values()[i] - fitted;
          squares[ofRows ? row : column] += error * error - (sparse ? fitted * fitted : 0);
          counts[ofRows ? row : column]++;
        });
    if (sparse) {
      // At the zeros the residual is the model, whose squares come from the Gram matrix.
      double[][] gram = Prediction.gram(others, line -> 1);
      for (int line = 0; line < own.length; line++) {
        for (int k = 0; k < components; k++) {
          squares[line] += own[line][k] * Cholesky.dot(gram[k], own[line]);
        }
      }
    }
    Arrays.setAll(
        squares, line -> squares[line] / (sparse ? others.length : Math.max(counts[line], 1)));
    return squares;
  }

  /** By the medians of the weakest and the strongest third, which no single line can sway. */
  private static double power(double[] means, double[] variances) {
    List<Integer> lines =
        IntStream.range(0, means.length)
            .filter(line -> means[line] > 0 && variances[line] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(line -> means[line]))
            .toList();
    if (lines.size() < FEWEST_LINES) {
      return PILOT_POWER;
    }
    List<Integer> weak = lines.subList(0, lines.size() / 3),
        strong = lines.subList(lines.size() - weak.size(), lines.size());
    double rise = Math.log(median(variances, strong) / median(variances, weak)) / 2;
    double run = Math.log(median(means, strong) / median(means, weak));
    return run > 0 ? Math.clamp(PILOT_POWER + rise / run, 0, 1) : PILOT_POWER;
  }

  private static double median(double[] values, List<Integer> lines) {
    return lines.stream().mapToDouble(line -> values[line]).sorted().toArray()[lines.size() / 2];
  }
}
