package io.drumfactor.kernels.pass;

/** A step over a factor that can take any stretch of its columns by itself. */
public interface ColumnStep {
  /** All columns, on the threads. */
  ColumnStep run();

  /** Only these, on the calling thread, which is this worker. */
  void runOn(int first, int end, int worker);
}
