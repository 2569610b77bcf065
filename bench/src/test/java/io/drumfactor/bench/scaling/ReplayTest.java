package io.drumfactor.bench.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.drumfactor.kernels.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ReplayTest {
  private static final long SECOND = 1_000_000_000;

  private long now;

  /** 1 s, then four tasks of 1 s that each wait for eight of 2 s, and then 3 s. */
  private Trace nested() {
    return Recorder.record(
        () -> {
          try (Workers workers = Workers.start(2)) {
            now += SECOND;
            workers.run(
                4,
                (outer, worker) -> {
                  now += SECOND;
                  workers.run(8, (inner, same) -> now += 2 * SECOND);
                });
            now += 3 * SECOND;
          }
        },
        () -> now);
  }

  @Test
  void aRecordingKeepsTheTimesAndWhatWaitsForWhat() {
    assertThat(nested().total()).isEqualTo(72 * SECOND);
    assertThat(nested().chain()).isEqualTo(7 * SECOND);
  }

  @Test
  void idleCoresJoinTheInnerRounds() {
    Map.of(1, 72, 2, 38, 4, 21, 32, 7, 64, 7)
        .forEach(
            (cores, seconds) ->
                assertThat(Replay.of(nested(), cores))
                    .isCloseTo(seconds * SECOND, withinPercentage(0.01)));
  }

  @Property(seed = "9", tries = 50)
  void noReplayBeatsItsChainOrItsShareOrIsSlowerThanOneCore(
      @ForAll int seed, @ForAll @IntRange(min = 1, max = 64) int cores) {
    Trace trace = random(new Random(seed), 3);
    assertThat(Replay.of(trace, cores))
        .isBetween(Math.max(trace.chain(), trace.total() / cores), (long) (1.001 * trace.total()));
  }

  private static Trace random(Random random, int depth) {
    int count = depth == 0 ? 0 : random.nextInt(3);
    List<List<Trace>> rounds = new ArrayList<>();
    for (int round = 0; round < count; round++) {
      rounds.add(
          Stream.generate(() -> random(random, depth - 1)).limit(random.nextInt(2, 9)).toList());
    }
    return new Trace(random.longs(count + 1, SECOND, 9 * SECOND).boxed().toList(), rounds);
  }
}
