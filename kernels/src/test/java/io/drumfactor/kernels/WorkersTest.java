package io.drumfactor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void everyTaskRunsOnceInEveryRound() {
    int[] runs = new int[7];
    try (Workers workers = Workers.start(3)) {
      for (int round = 0; round < 5000; round++) {
        workers.run(runs.length, (index, worker) -> runs[index]++);
      }
    }
    assertThat(runs).containsOnly(5000);
  }

  @Test
  void failureReachesTheCallerAndTheWorkersLiveOn() {
    try (Workers workers = Workers.start(2)) {
      Workers.Task failing =
          (index, worker) -> {
            if (index == 7) {
              throw new IllegalStateException("seven");
            }
          };
      assertThatIllegalStateException()
          .isThrownBy(() -> workers.run(8, failing))
          .withMessage("seven");
      assertThat(countNested(workers)).isEqualTo(12);
    }
  }

  @Test
  void borrowedThreadsGoBackAndLateOnesAreNotWaitedFor() {
    // Closing the executor waits for its tasks, so this ends only if the helpers return.
    try (ExecutorService oneThread = Executors.newSingleThreadExecutor();
        Workers workers = Workers.borrow(oneThread, 4)) {
      assertThat(countNested(workers)).isEqualTo(12);
    }
  }

  private static int countNested(Workers workers) {
    AtomicInteger count = new AtomicInteger();
    workers.run(4, (outer, worker) -> workers.run(3, (inner, alone) -> count.incrementAndGet()));
    return count.get();
  }
}
