package io.drumfactor.kernels.parallel;

import io.drumfactor.kernels.Workers.Task;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Hands tasks to threads in about a microsecond, without allocating. A thread that waits for its
 * round helps only with rounds that began inside it, so it never meets its own scratch space in
 * use.
 */
public class WorkerPool {
  /** Where this is bound, it makes the crews. The scaling benchmark times each task that way. */
  public static final ScopedValue<IntFunction<WorkerPool>> STAND_IN = ScopedValue.newInstance();

  /** Longer than the serial part of an iteration, so that helpers stay awake through a fit. */
  private static final long SPIN_NANOS = 400_000;

  /** After this, the thread that is waited for may have lost its core, as to the JIT at a start. */
  private static final long YIELD_NANOS = 10_000;

  /** Rounds that lie deeper inside others than this are not shared. */
  private static final int LEVELS = 6;

  private final int size;

  /** The thread that has each worker number. The first is whichever is calling from outside. */
  private final AtomicReferenceArray<@Nullable Thread> threads;

  private final Seat[] seats;

  /** Each level's round of each worker. */
  private final AtomicReferenceArray<@Nullable TaskGroup> rounds;

  private final AtomicInteger idle = new AtomicInteger();

  /** Counts the times that idle threads were told to look for work again. */
  private final AtomicInteger calls = new AtomicInteger();

  private volatile boolean dismissed;

  private static final class Seat {
    /** The round whose task it is running, and how many rounds lie around that task. */
    @Nullable TaskGroup round;

    int level;
    volatile boolean asleep;
  }

  protected WorkerPool(int size) {
    this.size = size;
    threads = new AtomicReferenceArray<>(size);
    rounds = new AtomicReferenceArray<>(LEVELS * size);
    seats = new Seat[size];
    for (int worker = 0; worker < size; worker++) {
      seats[worker] = new Seat();
    }
  }

  public static WorkerPool of(int size) {
    return size > 1 && STAND_IN.isBound() ? STAND_IN.get().apply(size) : new WorkerPool(size);
  }

  public final int size() {
    return size;
  }

  /** The calling thread runs task 0 itself. */
  public void run(int count, Task task) {
    boolean shared = size > 1 && count > 1;
    int worker = workerOfCaller();
    if (shared && worker >= 0 && seats[worker].level < LEVELS) {
      share(count, task, worker);
    } else if (shared && worker < 0 && threads.compareAndSet(0, null, Thread.currentThread())) {
      try {
        share(count, task, 0);
      } finally {
        threads.set(0, null);
      }
    } else {
      for (int index = 0; index < count; index++) {
        task.run(index, Math.max(worker, 0));
      }
    }
  }

  /** The life of one helper thread. A thread that is at work for this crew already declines. */
  public void help(int worker) {
    if (workerOfCaller() < 0) {
      threads.set(worker, Thread.currentThread());
      helpUntilFinished(null, worker);
      threads.set(worker, null);
    }
  }

  public final void dismiss() {
    dismissed = true;
    wake();
  }

  private int workerOfCaller() {
    int worker = size - 1;
    while (worker >= 0 && !Thread.currentThread().equals(threads.get(worker))) {
      worker--;
    }
    return worker;
  }

  private void share(int count, Task task, int worker) {
    Seat seat = seats[worker];
    TaskGroup outer = seat.round;
    TaskGroup round = rounds.get(seat.level * size + worker);
    if (round == null) {
      round = new TaskGroup(worker, size);
      rounds.set(seat.level * size + worker, round);
    }
    round.open(count, task, outer);
    if (idle.get() > 0) {
      wake();
    }
    seat.round = round;
    seat.level++;
    round.run(0, worker);
    round.drain(worker);
    helpUntilFinished(round, worker);
    seat.round = outer;
    seat.level--;
    round.<RuntimeException>end();
  }

  /** With no round to wait for, until the crew is dismissed. */
  private void helpUntilFinished(@Nullable TaskGroup awaited, int worker) {
    while (!isOver(awaited)) {
      // In this order, a round that opens is either seen or followed by a call.
      idle.incrementAndGet();
      int seen = calls.get();
      int place = enterAny(awaited);
      if (place < 0) {
        rest(awaited, seen, seats[worker]);
      }
      idle.decrementAndGet();
      if (place >= 0) {
        visit(place, worker);
      }
    }
  }

  private boolean isOver(@Nullable TaskGroup awaited) {
    return awaited == null
        ? dismissed || Thread.currentThread().isInterrupted()
        : awaited.isFinished();
  }

  /** The outermost first, as their tasks are the largest. Returns its place, or -1. */
  private int enterAny(@Nullable TaskGroup awaited) {
    for (int place = 0; place < rounds.length(); place++) {
      TaskGroup round = rounds.get(place);
      if (round != null && round.enter()) {
        if (awaited == null || round.isPartOf(awaited)) {
          return place;
        }
        leave(round);
      }
    }
    return -1;
  }

  private void visit(int place, int worker) {
    Seat seat = seats[worker];
    TaskGroup round = Objects.requireNonNull(rounds.get(place));
    TaskGroup outer = seat.round;
    int level = seat.level;
    seat.round = round;
    seat.level = place / size + 1;
    round.drain(worker);
    seat.round = outer;
    seat.level = level;
    leave(round);
  }

  private void leave(TaskGroup round) {
    if (round.leave() && seats[round.owner].asleep) {
      LockSupport.unpark(threads.get(round.owner));
    }
  }

  private void wake() {
    calls.incrementAndGet();
    for (int worker = 0; worker < size; worker++) {
      if (seats[worker].asleep) {
        LockSupport.unpark(threads.get(worker));
      }
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Nothing but speed depends on the yield.
  private void rest(@Nullable TaskGroup awaited, int seen, Seat seat) {
    long since = System.nanoTime();
    while (calls.get() == seen && !isOver(awaited)) {
      long waited = System.nanoTime() - since;
      if (waited < YIELD_NANOS) {
        Thread.onSpinWait();
      } else if (waited < SPIN_NANOS) {
        Thread.yield();
      } else if (seat.asleep) {
        LockSupport.park(this);
      } else {
        // One more look follows, for a call that came before this was set.
        seat.asleep = true;
      }
    }
    seat.asleep = false;
  }
}
