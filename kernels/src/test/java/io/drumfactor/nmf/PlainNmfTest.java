package io.drumfactor.nmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Convolver;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.testing.Matrices;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainNmfTest {
  private static final int ROWS = 30;
  private static final int COLUMNS = 200;

  private final float[] data = Matrices.lowRank(ROWS, COLUMNS, 3, 1);

  @ParameterizedTest
  @ValueSource(floats = {1, 1e-30f, 1e30f})
  void anExactProductIsFoundAtAnyScale(float scale) {
    Rows.map(data, scale, 0);
    Factors factors = fit(builder());

    assertThat(error(factors, data)).isLessThan(2e-4);
    assertThat(factors.relativeError()).isCloseTo(error(factors, data), within(1e-6));
    assertThat(factors.converged()).isTrue();
    assertThat(factors.loss()).hasSizeLessThan(500);
    assertThat(Rows.peak(factors.templates(), 0, ROWS)).isCloseTo(1, within(1e-6f));
    assertThat(factors.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "1, 17, 2", "7, 3, 5", "97, 83, 6", "41, 161, 11", "101, 90, 83"})
  void itEndsWhereNoValueCanLowerTheError(int rows, int columns, int components) {
    float[] matrix = Matrices.random(rows * columns, rows);
    Factors factors =
        builder()
            .components(components)
            .tolerance(0)
            .iterations(300)
            .build()
            .fit(matrix, rows, columns);

    float[] residual = factors.model();
    Rows.subtract(residual, matrix);
    float[] slopes = new float[components * rows], templates = factors.templates();
    float[] scale = slopes.clone();
    Convolver convolver = Kernels.of(Backend.SCALAR).convolver(factors.shape());
    convolver.gradient(residual, factors.activations(), slopes);
    convolver.gradient(matrix, factors.activations(), scale);
    for (int i = 0; i < slopes.length; i++) {
      assertThat(templates[i]).isNotNegative();
      assertThat(templates[i] > 0 ? Math.abs(slopes[i]) : -slopes[i])
          .isLessThanOrEqualTo(3e-3f * scale[i] + 1e-6f);
    }
    double squares = Rows.dot(residual, 0, residual, 0, residual.length);
    assertThat(factors.loss()[299]).isCloseTo(squares / 2, within(1e-6 * rows * columns));
  }

  @Test
  void itStopsByItselfOnABetterFitThanMultiplicativeUpdatesReach() {
    float[] matrix = Matrices.lowRank(60, 300, 20, 4);
    Factors plain = builder().components(12).build().fit(matrix, 60, 300);
    Factors multiplied =
        Nmf.builder()
            .method(Nmf.Method.NMFD)
            .iterations(240)
            .components(12)
            .beta(2)
            .build()
            .fit(matrix, 60, 300);

    assertThat(plain.loss()).hasSizeLessThan(240);
    assertThat(plain.relativeError()).isLessThan(multiplied.relativeError());
    assertThat(builder().components(12).iterations(3).build().fit(matrix, 60, 300).converged())
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void threadsChangeNoBitAndPlainLoopsAgree(double beta) {
    float[] matrix = Matrices.lowRank(330, 1700, 9, 2);
    Nmf.Builder builder = builder().components(7).beta(beta).iterations(4);
    Factors alone = builder.build().fit(matrix, 330, 1700);
    try (Workers workers = Workers.start(3)) {
      Factors shared = builder.kernels(Kernels.auto().on(workers)).build().fit(matrix, 330, 1700);
      assertThat(shared.activations()).isEqualTo(alone.activations());
      Factors scalar =
          builder.kernels(Kernels.of(Backend.SCALAR).on(workers)).build().fit(matrix, 330, 1700);
      assertThat(scalar.relativeError()).isCloseTo(alone.relativeError(), within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1, 2})
  void missingCellsArePredictedAtAnyBeta(double beta) {
    float[] holed = data.clone();
    new SplittableRandom(1).ints(600, 0, holed.length).forEach(i -> holed[i] = Float.NaN);
    Factors factors = builder().beta(beta).build().fit(holed, ROWS, COLUMNS, Nmf.nanCells(holed));

    assertThat(error(factors, data)).isLessThan(0.01);
  }

  @Test
  void knownTemplatesStayAndOthersAreLearnedBesideThem() {
    float[] known = Arrays.copyOf(fit(builder()).templates(), 2 * ROWS);
    Rows.map(known, 1e10f, 0);
    Factors factors = fit(builder().templates(known).fixedTemplates(0, 1));

    assertThat(factors.templates()).startsWith(known);
    assertThat(error(factors, data)).isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({"2, 0, 0", "1, 0, 0", "2, 0.1, 0", "2, 0, 0.5"})
  void aTallMatrixHasTheFitOfItsTranspose(double beta, double missing, double penalty) {
    float[] flat =
        Matrices.withHoles(Matrices.withNoise(Matrices.lowRank(9, 300, 3, 1), 0.05, 2), missing, 3);
    Nmf.Builder builder = builder().beta(beta).nanIsMissing(true);
    Factors wide =
        builder.copy().templatePenalty(new Penalty(penalty, 0)).build().fit(flat, 9, 300);
    Factors tall =
        builder
            .activationPenalty(new Penalty(penalty, 0))
            .build()
            .fit(Rows.transposed(flat, 9), 300, 9);

    assertThat(tall.model()).containsExactly(Rows.transposed(wide.model(), 9), within(1e-4f));
    assertThat(tall.loss()).isEqualTo(wide.loss());
    double size =
        penalty == 0
            ? Rows.peak(tall.templates(), 0, 300)
            : Rows.dot(tall.templates(), 0, tall.templates(), 0, 300);
    assertThat(size).isCloseTo(1, within(1e-5));
    flat[7] = -1;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.build().fit(Rows.transposed(flat, 9), 300, 9))
        .withMessageContaining("[7, 0]");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void aStartFromASampleMissesNoRareStrongPattern(double beta) {
    int columns = 30_000;
    float[] matrix = Matrices.withNoise(Matrices.lowRank(12, columns, 2, 1), 0.02, 2);
    for (int column = 777; column < columns; column += 3000) {
      matrix[5 * columns + column] += 100;
    }
    Nmf.Builder builder = builder().beta(beta);
    Factors factors = builder.build().fit(matrix, 12, columns);

    assertThat(factors.relativeError()).isLessThan(0.02);
    assertThat(builder.threads(3).build().fit(matrix, 12, columns).activations())
        .isEqualTo(factors.activations());
  }

  @Test
  void knownActivationsStay() {
    float[] known = fit(builder()).activations();
    Factors factors = fit(builder().activations(known).fixedActivations(0, 1, 2));

    assertThat(factors.activations()).isEqualTo(known);
    assertThat(error(factors, data)).isLessThan(1e-3);
  }

  @Test
  void theZerosOfAGivenStartCanGrowAtAnyBeta() {
    Factors sparse = fit(builder().activationPenalty(new Penalty(0.5, 0)));
    assertThat(sparse.activations()).contains(0);

    assertThat(
            error(
                fit(
                    builder()
                        .beta(1)
                        .templates(sparse.templates())
                        .activations(sparse.activations())),
                data))
        .isLessThan(0.01);
  }

  @Test
  void theLastLossKeepsItsDigitsBesideOneHugeCell() {
    data[603] = 1e5f;
    Factors factors = fit(builder());
    double squares = Math.pow(error(factors, data), 2) * Rows.dot(data, 0, data, 0, data.length);

    assertThat(factors.loss()[factors.loss().length - 1])
        .isCloseTo(squares / 2, within(0.01 * squares));
  }

  @Test
  void furtherStartsAreNeverWorse() {
    float[] matrix = Matrices.random(20 * 30, 3);
    double[] one = builder().components(8).build().fit(matrix, 20, 30).loss();
    double[] many = builder().components(8).starts(12).build().fit(matrix, 20, 30).loss();

    assertThat(many[many.length - 1]).isLessThan(one[one.length - 1]);
  }

  @Test
  void zerosFitAndLagsAreRefused() {
    Factors factors = builder().build().fit(new float[20], 4, 5);

    assertThat(factors.model()).containsOnly(0);
    assertThat(factors.loss()).hasSizeLessThan(100);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder().lags(2).build())
        .withMessageContaining("nmfd");
  }

  private static Nmf.Builder builder() {
    return Nmf.builder().method(Nmf.Method.NMF).components(3);
  }

  private Factors fit(Nmf.Builder builder) {
    return builder.build().fit(data, ROWS, COLUMNS);
  }

  private static double error(Factors factors, float[] matrix) {
    return Matrices.relativeError(factors.model(), Matrices.widen(matrix));
  }
}
