package io.drumfactor.nmf.solver;

import static io.drumfactor.testing.Matrices.relativeError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.model.Logits;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.testing.Matrices;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SigmoidSolverTest {
  private static final Shape SHAPE = new Shape(6, 37, 3, 5);
  private static final int FRAMES = SHAPE.frames();

  private final Model model = Matrices.randomModel(SHAPE, 1);
  private final Logits logits =
      new Logits(
          Rows.uniform(SHAPE.activationsSize(), -4, 2, new SplittableRandom(2)),
          new float[] {2, 0.3f, -1});
  private final double[] startLogits = Matrices.widen(logits.activations());
  private final double[] startAmplitudes = Matrices.widen(logits.amplitudes());

  @ParameterizedTest
  @CsvSource({"0, 0.5", "1, 0.5", "0.1, 0.15", "3, 0.05"})
  void logitGradientMatchesFiniteDifferences(double gamma, double alpha) {
    SigmoidSolver solver = solver(true);

    for (int k = 0; k < SHAPE.components(); k++) {
      float[] row =
          Arrays.copyOfRange(solver.logitGradient(gamma, alpha), k * FRAMES, (k + 1) * FRAMES);
      assertThat(relativeError(row, logitSlopes(k, gamma, alpha))).isLessThan(1e-4);
    }
  }

  @Test
  void amplitudeGradientMatchesFiniteDifferences() {
    double[] gradient = solver(true).amplitudeGradient();
    for (int k = 0; k < SHAPE.components(); k++) {
      assertThat(gradient[k])
          .isCloseTo(slope(startAmplitudes, k, this::divergence), withinPercentage(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 7})
  void theLossHasTheSamePenaltyInEveryStage(int iteration) {
    double expected = divergence();
    for (int k = 0; k < SHAPE.components(); k++) {
      expected += penalty(k, centre(k, 0.5));
    }
    assertThat(solver(true).iterate(iteration)).isCloseTo(expected, withinPercentage(0.001));
  }

  @Test
  void theLargestStepOfEachRowAndOfTheAmplitudesIsTheLearningRate() {
    solver(true).iterate(0);
    for (int k = 0; k < SHAPE.components(); k++) {
      assertThat(largestMove(startLogits, logits.activations(), k * FRAMES, FRAMES))
          .isCloseTo(0.5, within(1e-5));
    }
    assertThat(largestMove(startAmplitudes, logits.amplitudes(), 0, SHAPE.components()))
        .isCloseTo(0.02, within(1e-5));
  }

  @Test
  void withoutNormalisationTheStepIsTheRateTimesTheGradient() {
    double[] slopes = logitSlopes(0, 0, 0.5);
    solver(false).iterate(0);
    for (int t = 0; t < FRAMES; t++) {
      assertThat(startLogits[t] - logits.activations()[t]).isCloseTo(0.5 * slopes[t], within(1e-4));
    }
  }

  private SigmoidSolver solver(boolean normalised) {
    SigmoidSchedule schedule = new SigmoidSchedule(8, 2, 0.1, 0.1, true, false, normalised);
    return new SigmoidSolver(
        model, logits, schedule, new SplittableRandom(3), DataPasses.of(model, Kernels.auto()));
  }

  /** Equation 11 is the derivative of twice the penalty, with its centre held constant. */
  private double[] logitSlopes(int component, double gamma, double alpha) {
    double centre = centre(component, alpha);
    DoubleSupplier objective = () -> divergence() + 2 * gamma * penalty(component, centre);
    return IntStream.range(0, FRAMES)
        .mapToDouble(t -> slope(startLogits, component * FRAMES + t, objective))
        .toArray();
  }

  private double divergence() {
    double[] activations = new double[startLogits.length];
    Arrays.setAll(activations, i -> sigmoid(startAmplitudes[i / FRAMES]) * sigmoid(startLogits[i]));
    return Matrices.divergence(model, activations);
  }

  private double penalty(int component, double centre) {
    return Arrays.stream(startLogits, component * FRAMES, (component + 1) * FRAMES)
        .map(logit -> Math.exp(-Math.pow((logit - centre) / 2, 2)))
        .sum();
  }

  private double centre(int component, double alpha) {
    DoubleSummaryStatistics row =
        Arrays.stream(startLogits, component * FRAMES, (component + 1) * FRAMES)
            .summaryStatistics();
    double level = alpha * sigmoid(row.getMax()) + (1 - alpha) * sigmoid(row.getMin());
    return -Math.log(1 / level - 1);
  }

  private static double sigmoid(double logit) {
    return 0.5 + 0.5 * Math.tanh(logit / 2);
  }

  private static double slope(double[] values, int index, DoubleSupplier objective) {
    double step = 1e-5;
    double value = values[index];
    values[index] = value + step;
    double above = objective.getAsDouble();
    values[index] = value - step;
    double below = objective.getAsDouble();
    values[index] = value;
    return (above - below) / (2 * step);
  }

  private static double largestMove(double[] before, float[] after, int from, int count) {
    return IntStream.range(from, from + count)
        .mapToDouble(i -> Math.abs(after[i] - before[i]))
        .max()
        .orElseThrow();
  }
}
