package io.drumfactor.engine.run;

import io.drumfactor.engine.Progress;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** Times the steps of one job, reports their progress, and stops the job when it is told to. */
public final class Steps {
  private final Progress progress;
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private String step = "";
  private long begun;
  private double share;

  public Steps(Progress progress) {
    this.progress = progress;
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
    if (!progress.proceed(step, fraction) || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("cancelled during " + step);
    }
  }

  /** For another job that runs as a part of the current step. */
  public Progress within() {
    return (inner, fraction) -> progress.proceed(step, fraction);
  }

  /** Ends the last step, and gives each one's seconds in order. */
  public Map<String, Double> finish() {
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
