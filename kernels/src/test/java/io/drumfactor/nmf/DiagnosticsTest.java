package io.drumfactor.nmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.testing.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a fit says of itself, and how cells are weighed. */
class DiagnosticsTest {
  @ParameterizedTest
  @CsvSource({"1, 60", "7, 60", "30, 20"})
  void theErrorAndThePowersAreThoseOfTheParts(int lags, int columns) {
    float[] data = Matrices.random(11 * columns, 1);
    Factors factors =
        Nmf.builder().components(3).lags(lags).iterations(20).build().fit(data, 11, columns);

    double[] exact = Matrices.widen(data);
    assertThat(factors.relativeError())
        .isCloseTo(Matrices.relativeError(factors.model(), exact), within(1e-5));
    for (int k = 0; k < 3; k++) {
      double left = Math.pow(Matrices.relativeError(factors.part(k), exact), 2);
      assertThat(factors.powers()[k]).isCloseTo(1 - left, within(1e-5));
    }
    assertThat(factors.converged()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0.5, DIRECT", "1, DIRECT", "2, DIRECT", "1, FFT"})
  void aWeightOfTwoCountsARowTwice(double beta, Convolution way) {
    int columns = 170, lags = 3;
    float[] data = Matrices.random(3 * columns, 1), templates = Matrices.random(3 * lags, 2);
    System.arraycopy(data, columns, data, 2 * columns, columns);
    System.arraycopy(templates, lags, templates, 2 * lags, lags);
    float[] weights = Rows.filled(2 * columns, 1);
    Arrays.fill(weights, columns, 2 * columns, 2);
    Nmf.Builder builder =
        Nmf.builder().lags(lags).beta(beta).iterations(10).kernels(Kernels.auto().using(way));
    Factors twice = builder.templates(templates).build().fit(data, 3, columns);
    Factors weighted =
        builder
            .templates(Arrays.copyOf(templates, 2 * lags))
            .build()
            .fitWeighted(Arrays.copyOf(data, 2 * columns), 2, columns, weights);

    assertThat(weighted.loss()[9] / twice.loss()[9]).isCloseTo(1, within(2e-3));
    assertThat(weighted.relativeError()).isCloseTo(twice.relativeError(), within(2e-3));
  }

  @Test
  void rowsAndColumnsWithNoCellAreNamed() {
    float[] data = Matrices.lowRank(6, 20, 2, 1), weights = Rows.filled(120, 1);
    Arrays.fill(weights, 40, 60, 0);
    IntStream.range(0, 6).forEach(row -> weights[20 * row + 7] = 0);
    data[45] = Float.NaN;
    Nmf nmf = Nmf.builder().method(Nmf.Method.NMF).components(2).build();

    assertThat(nmf.fitWeighted(data, 6, 20, weights).warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("row 2 "),
            second -> assertThat(second).contains("column 7 "));
    weights[21] = -1;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> nmf.fitWeighted(data, 6, 20, weights))
        .withMessageContaining("weight [1, 1]");
  }

  @ParameterizedTest
  @EnumSource
  void aMatrixWithTooFewDigitsIsRefused(Nmf.Method method) {
    float[] data = Matrices.lowRank(6, 20, 2, 1);
    Rows.map(data, 1e-42f, 0);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Nmf.builder().method(method).build().fit(data, 6, 20))
        .withMessageContaining("scale the matrix up");
  }
}
