package io.drumfactor.kernels.parallel;

import io.drumfactor.kernels.Workers.Task;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of one call. Each thread starts on the same range every time, which keeps its data in
 * its own cache, and then steals from the others' ends. Its owner uses it again for the next call.
 */
final class TaskGroup {
  /** Longs between two ranges: they must not share a cache line. */
  private static final int SPACING = 16;

  private static final int CLOSED = Integer.MIN_VALUE;

  final int owner;

  /** Each range's unclaimed tasks: the first in the high half, the end in the low half. */
  private final AtomicLongArray ranges;

  /** The threads inside, besides the owner. The fields below stay as they are while any is. */
  private final AtomicInteger visitors = new AtomicInteger(CLOSED);

  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private @Nullable Task task;
  private @Nullable TaskGroup parent;
  private int parts;

  TaskGroup(int owner, int threads) {
    this.owner = owner;
    ranges = new AtomicLongArray(threads * SPACING);
  }

  /** Offers all tasks but the first, which is the owner's. */
  void open(int count, Task task, @Nullable TaskGroup parent) {
    this.task = task;
    this.parent = parent;
    parts = Math.min(count, ranges.length() / SPACING);
    for (int part = 0; part < parts; part++) {
      long first = Math.max(1, (long) count * part / parts);
      ranges.setPlain(part * SPACING, first << 32 | (long) count * (part + 1) / parts);
    }
    visitors.set(0);
  }

  boolean enter() {
    int inside = visitors.get();
    while (inside >= 0 && !visitors.compareAndSet(inside, inside + 1)) {
      inside = visitors.get();
    }
    return inside >= 0;
  }

  /** Tells whether that finished the round. */
  boolean leave() {
    return visitors.decrementAndGet() == CLOSED;
  }

  boolean isFinished() {
    return visitors.get() == CLOSED;
  }

  /** Only from inside. */
  boolean isPartOf(TaskGroup other) {
    return parent != null && (parent == other || parent.isPartOf(other));
  }

  /** Runs tasks until none is left to claim, and then lets nobody else in. */
  void drain(int worker) {
    int home = Math.floorMod(worker - owner, ranges.length() / SPACING) % parts;
    for (int step = 0; step < parts && visitors.get() >= 0; step++) {
      int part = (home + step) % parts;
      for (int index = claim(part, step == 0); index >= 0; index = claim(part, step == 0)) {
        run(index, worker);
      }
    }
    int inside = visitors.get();
    while (inside >= 0 && !visitors.compareAndSet(inside, inside | CLOSED)) {
      inside = visitors.get();
    }
  }

  void run(int index, int worker) {
    try {
      if (failure.get() == null) {
        Objects.requireNonNull(task).run(index, worker);
      }
    } catch (Throwable thrown) {
      // Other languages throw checked exceptions from any method.
      failure.compareAndSet(null, thrown);
    }
  }

  /** Once it is finished: lets go of the task, and throws the first failure as it is. */
  @SuppressWarnings("unchecked")
  <T extends Throwable> void end() throws T {
    task = null;
    Throwable thrown = failure.getAndSet(null);
    if (thrown != null) {
      throw (T) thrown;
    }
  }

  /** A task from this range, or -1 if none is left. */
  private int claim(int part, boolean fromFront) {
    while (true) {
      long range = ranges.get(part * SPACING);
      int first = (int) (range >>> 32);
      int end = (int) range;
      if (first >= end) {
        return -1;
      }
      if (ranges.compareAndSet(part * SPACING, range, fromFront ? range + (1L << 32) : range - 1)) {
        return fromFront ? first : end - 1;
      }
    }
  }
}
