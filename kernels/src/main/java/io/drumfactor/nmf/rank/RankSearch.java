package io.drumfactor.nmf.rank;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.solver.ScaledMatrix;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Chooses K. Where one search gives no clear answer, it asks other seeds too. */
public final class RankSearch {
  /** A search for sequences depends more on its seed, and so gets more of them. */
  private static final int TABLE_SEEDS = 3, SEQUENCE_SEEDS = 5;

  private RankSearch() {}

  /**
   * Throws an UnfitMatrixException for a bad entry, or if there are too few cells to hold any out.
   */
  public static RankEstimate run(
      Observations given, int lags, long seed, Kernels kernels, DoubleConsumer progress) {
    // This also names a bad entry by its place in the whole.
    Observations modest = ScaledMatrix.modest(given);
    Observations matrix = lags == 1 ? Whitening.of(modest, kernels) : modest;
    int seeds = lags == 1 ? TABLE_SEEDS : SEQUENCE_SEEDS;
    List<RankEstimate> estimates = new ArrayList<>();
    while (estimates.isEmpty() || (!estimates.getFirst().clear() && estimates.size() < seeds)) {
      int done = estimates.size();
      DoubleConsumer part = share -> progress.accept((done + share) / seeds);
      estimates.add(
          lags == 1
              ? new HeldOutSearch(matrix, seed + done, kernels, part).run()
              : new SequenceSearch(matrix, lags, seed + done, kernels, part).run());
    }
    estimates.sort(Comparator.comparingInt(RankEstimate::components));
    RankEstimate median = estimates.get(estimates.size() / 2);
    int fewest = estimates.getFirst().components(), most = estimates.getLast().components();
    List<String> evidence = new ArrayList<>(median.evidence());
    if (fewest < most) {
      evidence.add(
          "K depends on the seed: "
              + seeds
              + " seeds gave "
              + fewest
              + " to "
              + most
              + ", and this is their median");
    }
    return new RankEstimate(
        median.components(), fewest, most, median.clear(), median.templates(), evidence);
  }

  /** With so many places, in any locale. */
  static String decimal(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
  }
}
