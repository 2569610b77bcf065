package io.drumfactor.engine.run;

import io.drumfactor.engine.Progress;
import io.drumfactor.kernels.Workers;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;

/** Times the steps of one job, reports their progress, and stops the job when it is told to. */
public final class Steps {
  private final Progress progress;
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private String step = "";
  private long begun;
  private double share;

  /** The shares of the whole job at which the current stage begins and ends, and where it is. */
  private double from, until, whole;

  public Steps(Progress progress) {
    this.progress = progress;
  }

  /** The steps from here on take the job to about this share of the whole. */
  public Steps until(double share) {
    from = until;
    until = share;
    return this;
  }

  /** Ends the step before. A step that comes again adds to its earlier time. */
  public void begin(String name) {
    end();
    step = name;
    begun = System.nanoTime();
    reached(share);
  }

  /**
   * Where steps come round again and again: each that begins reports this share of the whole as
   * done.
   */
  public void at(double share) {
    this.share = share;
  }

  public void reached(double fraction) {
    if (!report(step, fraction) || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("cancelled during " + step);
    }
  }

  private boolean report(String name, double fraction) {
    whole = Math.max(whole, from + (until - from) * fraction);
    return progress.proceed(name, fraction, whole);
  }

  /** Runs tasks on the workers. The calling thread reports their progress between its own. */
  public static void share(Workers workers, int count, Workers.Task task, DoubleConsumer progress) {
    Thread caller = Thread.currentThread();
    AtomicInteger done = new AtomicInteger();
    workers.run(
        count,
        (index, worker) -> {
          task.run(index, worker);
          double share = (double) done.incrementAndGet() / count;
          if (share < 1 && Thread.currentThread().equals(caller)) {
            progress.accept(share);
          }
        });
    progress.accept(1);
  }

  /**
   * Runs parts of the job on the workers. Each begins in the named step, and has steps of its own,
   * which are heard only on the calling thread. They divide the time that passed by their own
   * times.
   */
  public void sideBySide(String name, Workers workers, int count, ObjIntConsumer<Steps> task) {
    begin(name);
    Thread caller = Thread.currentThread();
    Steps[] parts = new Steps[count];
    workers.run(
        count,
        (index, worker) -> {
          boolean heard = Thread.currentThread().equals(caller);
          parts[index] = new Steps((inner, fraction) -> !heard || report(inner, share));
          parts[index].begin(name);
          task.accept(parts[index], index);
          parts[index].end();
        });
    double total = Double.MIN_NORMAL;
    for (Steps part : parts) {
      total += part.seconds.values().stream().mapToDouble(own -> own).sum();
    }
    double scale = (System.nanoTime() - begun) / 1e9 / total;
    for (Steps part : parts) {
      part.seconds.forEach((inner, own) -> seconds.merge(inner, scale * own, Double::sum));
    }
    step = "";
  }

  /** For another job that runs as a part of the current step. */
  public Progress within() {
    return Progress.ofWhole(done -> report(step, done));
  }

  /** Ends the last step, and gives each one's seconds in order. */
  public Map<String, Double> finish() {
    until(1).reached(1);
    end();
    return Collections.unmodifiableMap(new LinkedHashMap<>(seconds));
  }

  private void end() {
    if (!step.isEmpty()) {
      seconds.put(step, seconds.getOrDefault(step, 0.0) + (System.nanoTime() - begun) / 1e9);
      step = "";
    }
  }
}
