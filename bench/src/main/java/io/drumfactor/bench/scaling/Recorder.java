package io.drumfactor.bench.scaling;

import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.parallel.WorkerPool;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/** Passes for a crew of any size, but runs each task on the calling thread, and times it. */
final class Recorder {
  private final LongSupplier clock;
  private Trace current = newTrace();
  private long since;

  private Recorder(LongSupplier clock) {
    this.clock = clock;
    since = clock.getAsLong();
  }

  /** Runs a job, all of whose workers are recorded. */
  static Trace record(Runnable job, LongSupplier clock) {
    Recorder recorder = new Recorder(clock);
    ScopedValue.where(WorkerPool.STAND_IN, size -> recorder.new StandIn(size)).run(job);
    recorder.note();
    return recorder.current;
  }

  private static Trace newTrace() {
    return new Trace(new ArrayList<>(1), new ArrayList<>(0));
  }

  private void note() {
    long now = clock.getAsLong();
    current.own().add(now - since);
    since = now;
  }

  private final class StandIn extends WorkerPool {
    StandIn(int size) {
      super(size);
    }

    @Override
    public void help(int worker) {}

    @Override
    public void run(int count, Workers.Task task) {
      if (count < 2) {
        super.run(count, task);
        return;
      }
      note();
      Trace outer = current;
      List<Trace> round = new ArrayList<>(count);
      outer.rounds().add(round);
      try {
        for (int index = 0; index < count; index++) {
          current = newTrace();
          round.add(current);
          task.run(index, 0);
          note();
        }
      } finally {
        current = outer;
      }
    }
  }
}
