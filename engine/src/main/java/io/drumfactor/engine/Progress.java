package io.drumfactor.engine;

import java.util.function.DoublePredicate;

/** Hears how far a job has come, on the thread that started it, and can stop it. */
@FunctionalInterface
public interface Progress {
  /** Hears nothing and never stops a job. */
  Progress NONE = (step, fraction) -> true;

  /**
   * Reports that {@code fraction} (0 to 1) of a step is done. Returning false, or interrupting the
   * thread, ends the job with a {@link java.util.concurrent.CancellationException}.
   */
  boolean proceed(String step, double fraction);

  /**
   * What the jobs call: the same, with about what share of the {@code whole} job is done. That
   * never falls, and is 1 at the end. By default it is passed over.
   */
  default boolean proceed(String step, double fraction, double whole) {
    return proceed(step, fraction);
  }

  /** Hears only the share of the whole job, and stops it by returning false. */
  static Progress ofWhole(DoublePredicate listener) {
    return new Progress() {
      @Override
      public boolean proceed(String step, double fraction) {
        return true;
      }

      @Override
      public boolean proceed(String step, double fraction, double whole) {
        return listener.test(whole);
      }
    };
  }
}
