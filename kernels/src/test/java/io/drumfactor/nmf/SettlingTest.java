package io.drumfactor.nmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.testing.Matrices;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A default fit ends near where a long one would, and says so only if it does. */
class SettlingTest {
  private static final int GENES = 1200, CELLS = 400, KINDS = 5;

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 3})
  void weightsOfAnySpreadGiveTheFitOfTheScaledRows(double spread) {
    float[] even = Matrices.withNoise(Matrices.lowRank(40, 150, 4, 1), 0.05, 2);
    float[] weights = Matrices.withRowScales(Rows.filled(even.length, 1), 40, spread, 3),
        matrix = even.clone();
    Rows.divide(matrix, weights);
    Rows.multiply(weights, weights);
    Nmf nmf = Nmf.builder().components(4).build();

    assertThat(last(nmf.fitWeighted(matrix, 40, 150, weights)))
        .isCloseTo(last(nmf.fit(even, 40, 150)), withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
  void noisyCountsGiveEachCellItsKind(int seed) {
    Factors factors =
        Nmf.builder()
            .components(KINDS)
            .beta(1)
            .build()
            .fit(Matrices.sparse(plantedCells(seed), GENES, CELLS));

    assertThat(factors.converged()).isTrue();
    assertEachCellHasItsKind(factors);
  }

  @Test
  void theKindsAreCountedThoughMostOfTheErrorIsNoise() {
    assertThat(
            Nmf.builder()
                .chooseComponents()
                .build()
                .fit(plantedCells(0), GENES, CELLS)
                .shape()
                .components())
        .isEqualTo(KINDS);
  }

  @ParameterizedTest
  @ValueSource(floats = {1e-6f, 1e4f, 1e25f})
  void fewKnownCellsArePredictedAtAnyScale(float scale) {
    float[] whole = Matrices.withNoise(Matrices.lowRank(80, 120, 3, 1), 0.05, 2);
    Rows.map(whole, scale, 0);
    Factors factors =
        Nmf.builder()
            .components(3)
            .nanIsMissing(true)
            .build()
            .fit(Matrices.withHoles(whole, 0.8, 3), 80, 120);

    assertThat(Matrices.relativeError(factors.model(), Matrices.widen(whole))).isLessThan(0.09);
  }

  @Test
  void aFitFromARandomStartDoesNotStopOnThePlateau() {
    Factors factors =
        Nmf.builder()
            .method(Nmf.Method.NMFD)
            .components(KINDS)
            .tolerance(0.02)
            .build()
            .fit(plantedCells(0), GENES, CELLS);

    assertEachCellHasItsKind(factors);
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 0", "1, 1, 0", "0, 1, 0", "2, 1, 0.1", "1, 30, 0"})
  void theDefaultLossIsNearThatOfALongFit(double beta, int lags, double missing) {
    float[] matrix =
        Matrices.withHoles(
            Matrices.withNoise(
                lags == 1 ? Matrices.lowRank(60, 600, 6, 3) : Matrices.raster(6, 600, 3), 0.1, 4),
            missing,
            5);
    Nmf.Builder builder = Nmf.builder().components(4).lags(lags).beta(beta).nanIsMissing(true);
    Factors usual = builder.build().fit(matrix, 60, 600);
    Factors whole = builder.tolerance(0).build().fit(matrix, 60, 600);

    assertThat(usual.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(usual.loss()).hasSizeLessThan(whole.loss().length / 2);
    assertThat(last(usual)).isLessThan(1.005 * last(whole));
  }

  /**
   * Measurements in units from 0.001 to 1,000 are fitted to more digits than the K x K products
   * have.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCloseFitGainsFromEachFurtherComponent(boolean sparse) {
    float[] matrix =
        Matrices.withRowScales(
            Matrices.withNoise(Matrices.lowRank(30, 300, 12, 1), 0.1, 2), 30, 4, 3);
    double before = 1;
    for (int components = 4; components <= 12; components += 2) {
      Nmf nmf = Nmf.builder().components(components).build();
      Factors factors =
          sparse ? nmf.fit(Matrices.sparse(matrix, 30, 300)) : nmf.fit(matrix, 30, 300);
      double error = Matrices.relativeError(factors.model(), Matrices.widen(matrix));

      assertThat(error).as("K = %d", components).isLessThan(before);
      assertThat(last(factors))
          .isCloseTo(
              error * error * Rows.dot(matrix, 0, matrix, 0, matrix.length) / 2,
              withinPercentage(1));
      before = error;
    }
    assertThat(before).isLessThan(1e-3);
  }

  @Test
  void aFitThatRunsOutWarnsAndAScheduleDoesNot() {
    float[] matrix = Matrices.lowRank(20, 100, 6, 1);
    Factors cutShort = Nmf.builder().components(4).iterations(3).build().fit(matrix, 20, 100);

    assertThat(cutShort.ending()).isEqualTo(Ending.RAN_OUT);
    assertThat(cutShort.warnings())
        .singleElement()
        .asString()
        .contains("3 iterations", "`iterations`");
    Factors sigmoid =
        Nmf.builder().method(Nmf.Method.SIGMOID).components(2).lags(3).build().fit(matrix, 20, 100);
    assertThat(sigmoid.ending()).isEqualTo(Ending.SCHEDULE);
    assertThat(sigmoid.warnings()).isEmpty();
  }

  /** Ratings from 1 to 5, of which 8% are known, in rows and columns that differ in how many. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void fewKnownCellsPredictBetterThanTheColumnsMeans(int seed) {
    int rows = 300, columns = 200;
    float[] truth = Matrices.withNoise(Matrices.lowRank(rows, columns, 3, seed), 0.2, seed),
        known = new float[truth.length];
    float[] odds =
        Matrices.withRowScales(Rows.filled(rows + columns, 0.2f), rows + columns, 0.85, seed);
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < truth.length; i++) {
      truth[i] = Math.min(5, Math.round(1 + 4 * truth[i]));
      known[i] =
          random.nextDouble() < odds[i / columns] * odds[rows + i % columns] ? truth[i] : Float.NaN;
    }
    double[] means = Observations.dense(known, rows, columns, Nmf.nanCells(known)).means(false);
    Nmf.Builder builder = Nmf.builder().components(3).nanIsMissing(true);
    Factors factors = builder.build().fit(known, rows, columns);
    float[] model = factors.model();

    double ours =
        Nmf.nanCells(known).stream().mapToDouble(i -> Math.pow(model[i] - truth[i], 2)).sum();
    double ofMeans =
        Nmf.nanCells(known).stream()
            .mapToDouble(i -> Math.pow(means[i % columns] - truth[i], 2))
            .sum();
    assertThat(ours).isLessThan(0.8 * ofMeans);
    assertThat(Rows.peak(model, 0, model.length)).isLessThan(8);
    assertThat(factors.evidence())
        .singleElement()
        .asString()
        .contains(factors.settings().byName().get("l2Templates").toString());
    assertThat(builder.templatePenalty(Penalty.NONE).build().fit(known, rows, columns).evidence())
        .isEmpty();
  }

  private static double last(Factors factors) {
    return factors.loss()[factors.loss().length - 1];
  }

  /** Cell t is of the kind t mod 5. The kinds differ in few genes, so most of the loss is noise. */
  private static float[] plantedCells(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    float[] counts = new float[GENES * CELLS];
    for (int gene = 0; gene < GENES; gene++) {
      double rate = 0.15 * Math.exp(1.2 * random.nextGaussian());
      for (int cell = 0; cell < CELLS; cell++) {
        double mean = gene % 20 == cell % KINDS ? 5 * rate : rate;
        // The arrivals of a Poisson process.
        for (double time = random.nextExponential();
            time < mean;
            time += random.nextExponential()) {
          counts[gene * CELLS + cell]++;
        }
      }
    }
    return counts;
  }

  private static void assertEachCellHasItsKind(Factors factors) {
    float[] templates = factors.templates();
    float[][] activations = factors.activationMatrix();
    List<Integer> found =
        IntStream.range(0, CELLS)
            .mapToObj(
                cell ->
                    IntStream.range(0, KINDS)
                        .boxed()
                        .max(
                            Comparator.comparingDouble(
                                k ->
                                    activations[k][cell]
                                        * Rows.sum(templates, k * GENES, (k + 1) * GENES)))
                        .orElseThrow())
            .toList();
    assertThat(found.subList(0, KINDS)).doesNotHaveDuplicates();
    assertThat(found.subList(KINDS, CELLS)).isEqualTo(found.subList(0, CELLS - KINDS));
  }
}
