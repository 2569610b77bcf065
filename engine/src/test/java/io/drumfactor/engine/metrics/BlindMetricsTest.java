package io.drumfactor.engine.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.metrics.BlindMetrics.Coverage;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.testing.Matrices;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlindMetricsTest {
  private static final float[] CLICK = {1};

  @Test
  void meanAbsoluteErrorOfASmallModel() {
    // The model is 2, 1, 4, 2.
    Model model =
        new Model(
            new Shape(1, 4, 1, 2),
            new float[] {2, 2, 1, 2},
            new float[] {1, 0.5f},
            new float[] {2, 0, 4, 0});
    assertThat(BlindMetrics.meanAbsoluteError(model, Kernels.auto())).isCloseTo(1, within(1e-6));
  }

  @Test
  void meanAbsoluteErrorHoldsAcrossBlocks() {
    Model model = Matrices.randomModel(new Shape(1025, 1100, 2, 3), 1);
    double[] fitted =
        Matrices.convolve(model.shape(), model.templates(), Matrices.widen(model.activations()));
    double sum =
        IntStream.range(0, fitted.length)
            .mapToDouble(i -> Math.abs(fitted[i] - model.data()[i]))
            .sum();
    assertThat(BlindMetrics.meanAbsoluteError(model, Kernels.auto()))
        .isCloseTo(sum / fitted.length, within(1e-6));
  }

  @Test
  void coverageCountsPeaksWithin29MillisecondsOfAnOnset() {
    // The templates begin two frames late, so the peaks stand for 0.12, 0.42, 0.13 and 0.72 s.
    Model model =
        Matrices.ofRows(
            new float[] {0, 0, 1}, Matrices.impulses(100, 10, 40), Matrices.impulses(100, 11, 70));
    double[] times = IntStream.range(0, 100).mapToDouble(frame -> frame / 100.0).toArray();
    Coverage coverage =
        BlindMetrics.coverage(model, times, new double[] {0.9, 0.448, 0.11, 0.69}, 0.1);
    assertThat(coverage).isEqualTo(new Coverage(0.75, 0.5));
    assertThat(coverage.measure()).isCloseTo(0.6, within(1e-12));
    assertThat(BlindMetrics.coverage(model, times, new double[0], 0.1).measure()).isZero();
  }

  @Test
  void similarityIsTheOverlapOfSmoothedRows() {
    // Each impulse spreads over 11 frames, of which the first two rows share 7.
    DoubleSummaryStatistics pairs =
        BlindMetrics.similarity(
            Matrices.ofRows(
                CLICK,
                Matrices.impulses(80, 20),
                Matrices.impulses(80, 24),
                Matrices.impulses(80, 60)));
    assertThat(pairs.getMax()).isCloseTo(7.0 / 11, within(1e-9));
    assertThat(pairs.getAverage()).isCloseTo(7.0 / 33, within(1e-9));
    assertThat(BlindMetrics.similarity(Matrices.ofRows(CLICK, CLICK)).getMax()).isZero();
  }

  @Test
  void peakednessIsWhatStandsAboveTheLocalMean() {
    // An impulse keeps 10/11 of itself, and three in a row keep 8/11.
    Model model =
        Matrices.ofRows(CLICK, Matrices.impulses(40, 20), Matrices.impulses(40, 19, 20, 21));
    assertThat(BlindMetrics.peakedness(model)).isCloseTo(9.0 / 11, within(1e-9));
  }
}
