package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.testing.Matrices;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How many patterns a matrix holds. */
class CountingTest {
  @ParameterizedTest
  @CsvSource({"1, 0", "3, 0", "3, 0.2", "7, 0.1"})
  void theRankOfAProductIsFoundUnderNoise(int rank, float noise) {
    float[] values = Matrices.lowRank(40, 200, rank, rank);
    Rows.multiply(
        values, Rows.uniform(values.length, 1 - noise, 1 + noise, new SplittableRandom(9)));
    Decomposition result =
        count(DecomposeOptions.Method.NMF, 1, Table.of(new Matrix(values, 40, 200)));

    assertThat(result.shape().components()).isEqualTo(rank);
    assertThat(result.evidence())
        .hasSizeGreaterThan(2)
        .anyMatch(line -> line.contains("held-out error"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void sequencesAreCountedAndFound(int sequences) {
    float[] raster = Matrices.raster(sequences, 1600, sequences);
    Table table =
        sequences == 1
            ? Table.of(new Matrix(raster, 10, 1600))
            : Table.of(Matrices.sparse(raster, 10 * sequences, 1600));
    Decomposition result = count(DecomposeOptions.Method.NMFD, 40, table);

    assertThat(result.shape().components()).isEqualTo(sequences);
    assertThat(Arrays.stream(result.powers()).min().orElseThrow()).isGreaterThan(0.5 / sequences);
  }

  @Test
  void aMatrixTooSmallToHoldCellsOutIsRefused() {
    Table small = Table.of(new Matrix(Matrices.random(60, 1), 3, 20));

    assertThatThrownBy(() -> count(DecomposeOptions.Method.NMF, 1, small))
        .hasMessageContaining("give K");
    assertThatThrownBy(() -> count(DecomposeOptions.Method.NMFD, 9, small))
        .hasMessageContaining("give K");
  }

  private static Decomposition count(DecomposeOptions.Method method, int lags, Table table) {
    DecomposeOptions options =
        DecomposeOptions.builder()
            .method(method)
            .beta(2)
            .templateFrames(lags)
            .estimateComponents()
            .iterations(40)
            .build();
    return new Decomposer(options).decompose(table, Progress.NONE);
  }
}
