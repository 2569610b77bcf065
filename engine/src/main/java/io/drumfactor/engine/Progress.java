package io.drumfactor.engine;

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
}
