package io.drumfactor.nmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.testing.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How many patterns a matrix holds, and how surely each is found. */
class CountingTest {
  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, 0",
    "3, 0, 0, 0",
    "3, 0.1, 0, 0",
    "7, 0.05, 0, 0",
    "4, 0.01, 1, 0",
    "4, 0.01, 2, 0",
    "4, 0.01, 0, 0.3",
    "4, 0.01, 1, 0.3"
  })
  void theRankOfAProductIsFound(int rank, double noise, double rowSpread, double missing) {
    float[] values = Matrices.withNoise(Matrices.lowRank(80, 200, rank, rank), noise, 9);
    values = Matrices.withHoles(Matrices.withRowScales(values, 80, rowSpread, 5), missing, 6);
    Factors factors = builder(1).nanIsMissing(true).build().fit(values, 80, 200);

    assertThat(factors.shape().components()).isEqualTo(rank);
    assertThat(factors.componentRange()).containsExactly(rank, rank);
    assertThat(factors.evidence())
        .hasSizeGreaterThan(2)
        .anyMatch(line -> line.contains("held-out error"))
        .noneMatch(line -> line.contains("seed"));
  }

  @Test
  void aSparseMatrixCountsAsItsDenseCopyDoes() {
    float[] values =
        Matrices.withRowScales(
            Matrices.withNoise(Matrices.lowRank(80, 200, 4, 1), 0.01, 2), 80, 1.5, 3);

    assertThat(builder(1).build().fit(Matrices.sparse(values, 80, 200)).shape().components())
        .isEqualTo(4);
  }

  @Test
  void whereSeedsDisagreeItSaysSoAndGivesTheRange() {
    // Many components, each weaker than the last, sink into the noise at no clear point.
    Shape shape = new Shape(40, 60, 20, 1);
    Model model = Matrices.randomModel(shape, 1);
    IntStream.range(0, 20).forEach(k -> model.scaleActivations(k, (float) Math.pow(0.8, k)));
    Factors factors =
        builder(1).build().fit(Matrices.withNoise(model.whole(Kernels.auto()), 0.03, 2), 40, 60);
    int[] range = factors.componentRange();

    assertThat(range[0]).isLessThan(range[1]);
    assertThat(factors.shape().components()).isBetween(range[0], range[1]);
    assertThat(factors.evidence().getLast())
        .contains("depends on the seed", range[0] + " to " + range[1]);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void sequencesAreCountedAndFound(int sequences) {
    float[] raster = Matrices.raster(sequences, 1600, sequences);
    Nmf nmf = builder(40).iterations(40).build();
    Factors factors =
        sequences == 1
            ? nmf.fit(raster, 10, 1600)
            : nmf.fit(Matrices.sparse(raster, 10 * sequences, 1600));

    assertThat(factors.shape().components()).isEqualTo(sequences);
    assertThat(Arrays.stream(factors.powers()).min().orElseThrow()).isGreaterThan(0.5 / sequences);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9})
  void aMatrixTooSmallToHoldCellsOutIsRefused(int lags) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder(lags).build().fit(Matrices.random(60, 1), 3, 20))
        .withMessageContaining("give K");
  }

  @Test
  void trueComponentsAreStableAndThoseOfNoiseAreNot() {
    float[] values = Matrices.withNoise(Matrices.lowRank(50, 200, 3, 1), 0.02, 2);
    Nmf.Builder builder = Nmf.builder().components(3);

    assertThat(builder.build().fit(values, 50, 200).stability()).isEmpty();
    assertThat(Arrays.stream(builder.starts(5).build().fit(values, 50, 200).stability()))
        .hasSize(3)
        .allMatch(stability -> stability > 0.97);
    assertThat(
            Arrays.stream(
                    builder
                        .components(12)
                        .build()
                        .fit(Matrices.random(50 * 200, 3), 50, 200)
                        .stability())
                .min()
                .orElseThrow())
        .isLessThan(0.8);
  }

  private static Nmf.Builder builder(int lags) {
    return Nmf.builder().beta(2).lags(lags).chooseComponents();
  }
}
