package io.drumfactor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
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

  @Test
  void aCheckedExceptionReachesTheCallerAsItIs() {
    IOException full = new IOException("disk full");
    try (Workers workers = Workers.start(3)) {
      for (int failing = 0; failing < 8; failing++) {
        int wanted = failing;
        assertThatThrownBy(() -> workers.run(8, (index, worker) -> throwIf(index == wanted, full)))
            .isSameAs(full);
      }
      assertThat(meet(workers, 3)).hasSize(3);
    }
  }

  @Test
  void aRefusalSendsTheBorrowedThreadsBack() throws InterruptedException {
    List<Thread> lent = new ArrayList<>();
    Executor twoAtMost =
        helper -> {
          if (lent.size() == 2) {
            throw new RejectedExecutionException("full");
          }
          lent.add(Thread.ofPlatform().daemon().start(helper));
        };
    assertThatThrownBy(() -> Workers.borrow(twoAtMost, 4)).hasMessage("full");
    for (Thread thread : lent) {
      thread.join();
    }
  }

  @Test
  void anExecutorThatRunsOnTheCallerLendsNothing() {
    try (Workers workers = Workers.borrow(Runnable::run, 3)) {
      assertThat(countNested(workers)).isEqualTo(12);
    }
  }

  @Test
  void idleThreadsJoinACallFromInsideATask() {
    Set<Integer> met = new HashSet<>();
    try (Workers workers = Workers.start(4)) {
      workers.run(
          2,
          (outer, worker) -> {
            if (outer == 0) {
              met.addAll(meet(workers, 4));
            }
          });
    }
    assertThat(met).containsExactlyInAnyOrder(0, 1, 2, 3);
  }

  @Test
  void theCallerRunsTaskZeroAndNoWorkerIsInOneLevelTwice() {
    Thread caller = Thread.currentThread();
    boolean[] inside = new boolean[5];
    AtomicInteger leaves = new AtomicInteger();
    try (Workers workers = Workers.start(inside.length)) {
      for (int round = 0; round < 300; round++) {
        workers.run(
            7,
            (outer, worker) -> {
              assertThat(outer > 0 || Thread.currentThread() == caller).isTrue();
              assertThat(inside[worker]).isFalse();
              inside[worker] = true;
              workers.run(1, (only, same) -> assertThat(same).isEqualTo(worker));
              leaves.addAndGet(countNested(workers));
              inside[worker] = false;
            });
      }
    }
    assertThat(leaves).hasValue(300 * 7 * 12);
  }

  /** Ends only if so many tasks run at once. Returns their workers. */
  private static Set<Integer> meet(Workers workers, int count) {
    Set<Integer> met = ConcurrentHashMap.newKeySet();
    workers.run(
        count,
        (index, worker) -> {
          met.add(worker);
          while (met.size() < count) {
            Thread.yield();
          }
        });
    return met;
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void throwIf(boolean wanted, Throwable thrown) throws T {
    if (wanted) {
      throw (T) thrown;
    }
  }

  private static int countNested(Workers workers) {
    AtomicInteger count = new AtomicInteger();
    workers.run(4, (outer, worker) -> workers.run(3, (inner, alone) -> count.incrementAndGet()));
    return count.get();
  }
}
