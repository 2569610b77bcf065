package io.drumfactor.cli.batch;

import io.drumfactor.engine.Progress;

/**
 * Keeps a long job's memory near what it uses. The serial collector would rather grow the heap than
 * collect the arrays of finished segments, though that takes it only a few milliseconds.
 */
final class HeapKeeper implements Progress {
  private static final long SLACK_BYTES = 320 << 20;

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
