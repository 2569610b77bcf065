package io.drumfactor.bench.speed;

import io.drumfactor.kernels.product.Blocking;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Looks for the quickest row of block sizes, one size at a time. The sizes of tasks stay as they
 * are: they are what cuts work for threads, and no row may depend on those.
 */
record BlockSearch(int lanes, Clock clock) {
  /** A smaller gain than this is taken for noise. */
  private static final double LEAST_GAIN = 1.02;

  private static final int FINAL_ROUNDS = 3;

  /** How long the work takes with a row, in any unit. */
  interface Clock {
    double time(Blocking row) throws IOException;
  }

  /** {@code gain} is how many times as fast as the starting row it is. */
  record Found(Blocking row, double gain) {}

  Found from(Blocking start) throws IOException {
    Blocking best = start;
    double bestTime = clock.time(start);
    for (Function<Blocking, Stream<Blocking>> step : steps()) {
      for (Blocking rival : step.apply(best).toList()) {
        if (!rival.equals(best) && clock.time(rival) * LEAST_GAIN < bestTime) {
          // The machine's own speed drifts, so a win counts only if it holds side by side.
          bestTime = clock.time(best);
          double rivalTime = clock.time(rival);
          if (rivalTime * LEAST_GAIN < bestTime) {
            best = rival;
            bestTime = rivalTime;
          }
        }
      }
    }
    double gain = best.equals(start) ? 1 : gain(best, start);
    return gain < LEAST_GAIN ? new Found(start, 1) : new Found(best, gain);
  }

  /** Measured afresh, since the times that chose the winner flatter it. */
  private double gain(Blocking winner, Blocking start) throws IOException {
    double[] ratios = new double[FINAL_ROUNDS];
    for (int round = 0; round < FINAL_ROUNDS; round++) {
      ratios[round] = clock.time(start) / clock.time(winner);
    }
    Arrays.sort(ratios);
    return ratios[FINAL_ROUNDS / 2];
  }

  private List<Function<Blocking, Stream<Blocking>>> steps() {
    return List.of(
        row ->
            Stream.of(2, 4)
                .map(tile -> sized(row, tile, row.stride(), row.cachedFloats(), row.bins())),
        row ->
            Stream.of(64, 80, 112, 144, 208)
                .map(
                    stride ->
                        sized(row, row.tileVectors(), stride, row.cachedFloats(), row.bins())),
        row ->
            Stream.of(40, 60, 80, 120, 160)
                .map(bins -> sized(row, row.tileVectors(), row.stride(), row.cachedFloats(), bins)),
        row ->
            Stream.of(2048, 4096, 8192, 16384)
                .map(cached -> sized(row, row.tileVectors(), row.stride(), cached, row.bins())));
  }

  /** A block is as many whole tiles as fit the stride. */
  private Blocking sized(Blocking row, int tile, int stride, int cached, int bins) {
    int frames = stride - stride % Math.max(16, tile * lanes);
    return new Blocking(
        tile, stride, cached, frames, bins, row.taskWork(), row.taskBins(), row.taskFrames());
  }
}
