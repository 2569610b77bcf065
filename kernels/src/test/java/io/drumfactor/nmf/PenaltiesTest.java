package io.drumfactor.nmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.testing.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PenaltiesTest {
  private static final int ROWS = 30;
  private static final int COLUMNS = 200;

  private final float[] data = Matrices.lowRank(ROWS, COLUMNS, 3, 1);

  @ParameterizedTest
  @CsvSource({"NMFD, 1, 5", "NMFD, 2, 0.5", "NMFD, 0.5, 5", "NMF, 2, 0.5", "NMF, 1, 5"})
  void aPenaltyOnOneFactorActsAndTheOtherKeepsItsNorm(
      Nmf.Method method, double beta, double weight) {
    Factors free = fit(builder(method).beta(beta));
    Factors onRows = fit(builder(method).beta(beta).activationPenalty(new Penalty(weight, 0)));
    Factors onTemplates =
        fit(builder(method).beta(beta).templatePenalty(new Penalty(2 * weight, 0)));

    assertThat(spread(onRows.activations())).isLessThan(0.95 * spread(free.activations()));
    assertThat(spread(onTemplates.templates())).isLessThan(0.95 * spread(free.templates()));
    assertThat(Rows.dot(onRows.templates(), 0, onRows.templates(), 0, ROWS))
        .isCloseTo(1, within(1e-5));
    assertThat(Rows.dot(onTemplates.activations(), 0, onTemplates.activations(), 0, COLUMNS))
        .isCloseTo(1, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "NMFD, 0.5, 0.5",
    "NMFD, 0, 0.5",
    "NMFD, 0.5, 0",
    "NMF, 0.5, 0.5",
    "NMF, 0, 0.5",
    "NMF, 0.5, 0"
  })
  void theLossIsTheStatedOneAndAFitGoesOnFromWhereItWas(Nmf.Method method, double onW, double onH) {
    for (float scale : new float[] {1, 1e8f}) {
      Rows.map(data, scale, 0);
      double unit = onW * onH == 0 ? scale : Math.pow(scale, 1.5);
      Nmf.Builder builder =
          builder(method)
              .beta(2)
              .templatePenalty(new Penalty(onW * unit, onW))
              .activationPenalty(new Penalty(onH * unit, onH));
      Factors first = fit(builder);
      float[] w = first.templates(), h = first.activations(), residual = first.model();
      Rows.subtract(residual, data);
      double stated =
          squares(residual) / 2 + penalty(w, onW * unit, onW) + penalty(h, onH * unit, onH);
      double[] again = fit(builder.templates(w).activations(h)).loss();

      assertThat(first.loss()[first.loss().length - 1] / stated).isCloseTo(1, within(2e-3));
      assertThat(again[0] / stated).isCloseTo(1, within(2e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({"NMF, 30", "NMFD, 30", "NMFD, 10000"})
  void momentumDoesNoHarmUnderAStrongPenalty(Nmf.Method method, double weight) {
    Penalty penalty = new Penalty(weight, 0);
    double[] plain =
        fit(builder(Nmf.Method.NMFD).activationPenalty(penalty).iterations(240)).loss();
    Factors usual = fit(builder(method).beta(1).activationPenalty(penalty));

    assertThat(usual.converged()).isTrue();
    assertThat(usual.loss()[usual.loss().length - 1]).isLessThan(1.005 * plain[239]);
  }

  @Test
  void aFitUnderFixedActivationsGoesOnToo() {
    Nmf.Builder builder =
        builder(Nmf.Method.NMFD)
            .activations(Matrices.random(3 * COLUMNS, 8))
            .fixedActivations(0, 1, 2);
    Factors first = fit(builder);

    assertThat(
            fit(builder.templates(first.templates())).loss()[0]
                / first.loss()[first.loss().length - 1])
        .isCloseTo(1, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource(names = {"NMFD", "NMF", "SPARSE"})
  void anEmptyFitNamesItsPenalty(Nmf.Method method) {
    Penalty huge = new Penalty(1e9, 0);

    assertThat(fit(builder(method).templatePenalty(huge).activationPenalty(huge)).warnings())
        .singleElement()
        .asString()
        .contains("empty", "`l1Templates` and `l1Activations`");
    assertThat(fit(builder(method).activationPenalty(new Penalty(1e4, 0))).warnings())
        .singleElement()
        .asString()
        .contains("empty", "`l1Activations`");
  }

  @ParameterizedTest
  @ValueSource(floats = {1, 1e9f})
  void underCrossOrthogonalitySpareComponentsDie(float scale) {
    float[] raster = Matrices.raster(2, 1500, 1);
    Rows.map(raster, scale, 0);
    SparseMatrix sparse = Matrices.sparse(raster, 20, 1500);
    Nmf.Builder builder = Nmf.builder().components(5).lags(40).beta(2).iterations(100);
    Factors shared = builder.build().fit(sparse);
    Nmf competing = builder.crossOrthogonality(0.05).build();

    assertThat(Arrays.stream(shared.powers()).filter(power -> power > 0.03).count())
        .isGreaterThan(2);
    for (Factors factors : List.of(competing.fit(sparse), competing.fit(raster, 20, 1500))) {
      assertThat(Arrays.stream(factors.powers()).filter(power -> power > 0.03).count())
          .isEqualTo(2);
      assertThat(factors.relativeError()).isLessThan(0.65);
      assertThat(factors.loss()).hasSize(100);
    }
  }

  @Test
  void theCrossPenaltyGoesWithTheLossAtAnyBeta() {
    Nmf.Builder builder = builder(Nmf.Method.NMFD).beta(1.5).iterations(20);
    double free = fit(builder).relativeError();
    double usual = fit(builder.crossOrthogonality(0.3)).relativeError();
    Rows.map(data, 1024, 0);

    assertThat(usual).isGreaterThan(1.2 * free);
    assertThat(fit(builder).relativeError()).isCloseTo(usual, within(1e-4));
  }

  /** The sum over the components of ΣA / ‖A‖, which is lower for a sparser factor. */
  private static double spread(float[] factor) {
    int size = factor.length / 3;
    return IntStream.range(0, 3)
        .mapToDouble(
            k ->
                Rows.sum(factor, k * size, (k + 1) * size)
                    / Math.sqrt(Rows.dot(factor, k * size, factor, k * size, size) + 1e-30))
        .sum();
  }

  private static double squares(float[] values) {
    return Rows.dot(values, 0, values, 0, values.length);
  }

  private static double penalty(float[] factor, double l1, double l2) {
    return l1 * Rows.sum(factor, 0, factor.length) + l2 * squares(factor) / 2;
  }

  private static Nmf.Builder builder(Nmf.Method method) {
    return Nmf.builder().method(method).components(3);
  }

  private Factors fit(Nmf.Builder builder) {
    return builder.build().fit(data, ROWS, COLUMNS);
  }
}
