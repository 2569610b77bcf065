package io.drumfactor.kernels;

import io.drumfactor.kernels.parallel.WorkerPool;
import java.util.concurrent.Executor;

/**
 * The threads that share a kernel's work: the calling thread and some helpers. Between calls the
 * helpers spin briefly and then sleep. A task may call them again, and helpers that are idle then
 * join in. Thread-safe: a call that finds them at work for another thread runs alone.
 */
public final class Workers implements AutoCloseable {
  private final WorkerPool crew;

  private Workers(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    crew = WorkerPool.of(threads);
  }

  /** One of several independent pieces of work. */
  @FunctionalInterface
  public interface Task {
    /** Does piece {@code index}. No two threads of one call have the same {@code worker} number. */
    void run(int index, int worker);
  }

  /** No helpers: all work stays on the calling thread. Needs no closing. */
  public static Workers callerOnly() {
    return new Workers(1);
  }

  /** Starts {@code threads - 1} daemon threads, which end on {@link #close}. */
  public static Workers start(int threads) {
    return borrow(Workers::startDaemon, threads);
  }

  private static void startDaemon(Runnable helper) {
    Thread thread = new Thread(helper, "drumfactor-helper");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Borrows {@code threads - 1} threads from your executor until {@link #close}. If it is late with
   * one, or offers the caller's own, the others do that share. If it refuses one, those borrowed so
   * far go back, and its exception is thrown.
   */
  public static Workers borrow(Executor executor, int threads) {
    Workers workers = new Workers(threads);
    Thread caller = Thread.currentThread();
    try {
      for (int helper = 1; helper < threads; helper++) {
        int worker = helper;
        executor.execute(
            () -> {
              if (!Thread.currentThread().equals(caller)) {
                workers.crew.help(worker);
              }
            });
      }
    } catch (Throwable refusal) {
      workers.close();
      throw refusal;
    }
    return workers;
  }

  /** The number of threads, the caller's included. */
  public int threads() {
    return crew.size();
  }

  /**
   * Runs pieces 0 to {@code count - 1}, and waits for them all. Piece 0 runs on the calling thread.
   * The first failure ends the call, and is thrown as it is, even a checked exception.
   */
  public void run(int count, Task task) {
    crew.run(count, task);
  }

  /** Releases the helpers. Later work runs on the calling thread. */
  @Override
  public void close() {
    crew.dismiss();
  }
}
