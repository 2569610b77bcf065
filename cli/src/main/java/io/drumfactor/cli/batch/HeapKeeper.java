package io.drumfactor.cli.batch;

import io.drumfactor.engine.Progress;

/**
 * Keeps a long job's memory near what it uses. A collector would rather grow the heap than collect
 * the arrays of finished segments, though that takes it only a few milliseconds.
 */
final class HeapKeeper implements Progress {
  /** More cores make garbage faster, and each collection stops them all. */
  private static final long SLACK_BYTES =
      (160L << 20) * Math.max(2, Runtime.getRuntime().availableProcessors());

  private final Progress progress;
  private long usedAfterCollection;

  HeapKeeper(Progress progress) {
    this.progress = progress;
    usedAfterCollection = Math.min(used(), SLACK_BYTES);
  }

  @Override
  public boolean proceed(String step, double fraction) {
    if (used() > usedAfterCollection + SLACK_BYTES) {
      System.gc();
      usedAfterCollection = used();
    }
    return progress.proceed(step, fraction);
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
