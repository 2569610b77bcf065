package io.drumfactor.cli.batch;

/** Gets the vector code compiled on a thread of its own, while the inputs are read. */
public final class KernelWarmUp extends Thread {
  private final Runnable warmUp;

  private KernelWarmUp(Runnable warmUp) {
    super("drumfactor-warm-up");
    this.warmUp = warmUp;
    setDaemon(true);
  }

  /** Runs a job's own warm-up. */
  public static void start(Runnable warmUp) {
    new KernelWarmUp(warmUp).start();
  }

  @Override
  public void run() {
    try {
      warmUp.run();
    } catch (OutOfMemoryError | LinkageError fault) {
      // It only saves time. The job meets the same want, and says so in words.
    }
  }
}
