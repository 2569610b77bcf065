package io.drumfactor.nmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.testing.Matrices;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparseMatrixTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 12, 25, 50, 70})
  void anyNumberOfComponentsGivesTheDenseFit(int components) {
    float[] dense = Matrices.raster(3, 300, 1);
    Nmf nmf = Nmf.builder().method(Nmf.Method.NMFD).components(components).iterations(3).build();

    assertThat(nmf.fit(Matrices.sparse(dense, 30, 300)).model())
        .containsExactly(nmf.fit(dense, 30, 300).model(), within(1e-4f));
  }

  @ParameterizedTest
  @CsvSource({
    "NMFD, 1, 40, 900, 3, 1",
    "NMFD, 2, 40, 900, 3, 1",
    "NMFD, 1, 23, 2500, 5, 9",
    "NMFD, 2, 23, 2500, 5, 9",
    "NMFD, 1, 700, 31, 34, 2",
    "NMFD, 2, 9, 5, 2, 8",
    "NMFD, 1, 9, 5, 2, 8",
    "SPARSE, 2, 12, 300, 2, 4",
    "SINGLE_HIT, 1, 12, 300, 2, 20",
    "SIGMOID, 1, 12, 300, 2, 4",
    "PARTIALLY_FIXED, 1, 12, 300, 2, 1",
    "NMF, 1, 40, 900, 3, 1",
    "NMF, 2, 40, 900, 3, 1"
  })
  void itFitsAsItsDenseCopyDoes(
      Nmf.Method method, double beta, int rows, int columns, int components, int lags) {
    float[] dense = Matrices.lowRank(rows, columns, 3, lags);
    SplittableRandom random = new SplittableRandom(rows);
    for (int i = 0; i < dense.length; i++) {
      dense[i] = random.nextInt(3) == 0 && i / columns != 2 && i % columns != 3 ? dense[i] : 0;
    }
    SparseMatrix sparse = Matrices.sparse(dense, rows, columns);
    Nmf.Builder builder =
        Nmf.builder().method(method).beta(beta).components(components).lags(lags).iterations(8);
    Factors expected = builder.build().fit(dense, rows, columns);
    Factors alone = builder.build().fit(sparse);

    for (Factors factors :
        List.of(alone, builder.kernels(Kernels.of(Backend.SCALAR)).build().fit(sparse))) {
      assertThat(Matrices.relativeError(factors.model(), Matrices.widen(expected.model())))
          .isLessThan(2e-3);
      assertThat(factors.loss())
          .containsExactly(expected.loss(), within(1e-4 * expected.loss()[0]));
      assertThat(factors.relativeError()).isCloseTo(expected.relativeError(), within(1e-4));
      assertThat(factors.powers()).containsExactly(expected.powers(), within(1e-3));
    }
    try (Workers workers = Workers.start(3)) {
      assertThat(builder.kernels(Kernels.auto().on(workers)).build().fit(sparse).activations())
          .isEqualTo(alone.activations());
    }
  }

  @ParameterizedTest
  @CsvSource({"NMF, 2, 1", "NMFD, 1, 2", "NMFD, 2, 2"})
  void itMayHaveMoreCellsThanAnArrayCan(Nmf.Method method, double beta, int lags) {
    int[] rows = {5, 5, 59_999, 59_999}, columns = {7, 50_000, 7, 50_000};
    SparseMatrix matrix =
        SparseMatrix.ofCells(60_000, 60_000, rows, columns, new float[] {1, 2, 3, 6});
    Nmf nmf = Nmf.builder().method(method).beta(beta).lags(lags).iterations(30).build();

    assertThat(nmf.fit(matrix).relativeError()).isLessThan(0.05);
  }

  @Test
  void everyFormGivesTheSameCells() {
    float[] dense = {0, 3, 0, 4, 0, 5};
    List<SparseMatrix> forms =
        List.of(
            SparseMatrix.ofRows(
                2, 3, new int[] {0, 2, 5}, new int[] {1, 0, 2, 0, 2}, new float[] {3, 0, 1, 4, 4}),
            SparseMatrix.ofColumns(
                2, 3, new int[] {0, 1, 2, 3}, new int[] {1, 0, 1}, new float[] {4, 3, 5}),
            Matrices.sparse(dense, 2, 3));
    for (SparseMatrix matrix : forms) {
      assertThat(matrix.toDense()).isEqualTo(dense);
      assertThat(matrix.rowStarts()).containsExactly(0, 1, 3);
      assertThat(matrix.columnIndices()).containsExactly(1, 0, 2);
    }
  }

  @Test
  void faultsAreNamed() {
    float[] one = {1};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparseMatrix.ofRows(2, 2, new int[] {0, 2, 1}, new int[1], one))
        .withMessageContaining("3 starts");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparseMatrix.ofCells(2, 2, new int[1], new int[] {2}, one))
        .withMessageContaining("column");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Nmf.builder().build().fit(Matrices.sparse(new float[] {1, 0, 0, -1}, 2, 2)))
        .withMessageContaining("[1, 1] is -1");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Nmf.builder()
                    .beta(0.5)
                    .build()
                    .fit(SparseMatrix.ofCells(1024, 1024, new int[1], new int[1], one)))
        .withMessageContaining("4 MB");
  }
}
