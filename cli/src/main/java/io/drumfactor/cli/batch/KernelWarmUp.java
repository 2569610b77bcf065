package io.drumfactor.cli.batch;

import io.drumfactor.cli.input.Audio;
import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.nmf.Nmf;
import java.io.File;

/** Gets the vector code compiled on a thread of its own, while the inputs are read. */
public final class KernelWarmUp extends Thread {
  private final Runnable warmUp;

  private KernelWarmUp(Runnable warmUp) {
    super("drumfactor-warm-up");
    this.warmUp = warmUp;
    setDaemon(true);
  }

  /** For the route that a job has chosen. */
  public static void start(Runnable warmUp) {
    new KernelWarmUp(warmUp).start();
  }

  /**
   * Parsing takes as long as compiling a tile, so the code that such inputs nearly always need
   * comes first.
   */
  public static void beforeParsing(String... arguments) {
    start(
        () -> {
          if (!arguments[0].equals("decompose")) {
            Kernels.warmUp(Convolution.DIRECT);
          } else if (namesAudio(arguments)) {
            Kernels.warmUp(Convolution.FFT);
          } else {
            Nmf.warmUp();
          }
        });
  }

  private static boolean namesAudio(String... arguments) {
    for (int i = 1; i < arguments.length; i++) {
      File file = new File(arguments[i]);
      // A folder after an option is where the results go.
      if (file.isDirectory()
          ? !arguments[i - 1].startsWith("-")
          : file.isFile() && Audio.isAudio(file.toPath())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void run() {
    try {
      warmUp.run();
    } catch (OutOfMemoryError | LinkageError | IllegalArgumentException fault) {
      // It only saves time. The job meets the same fault, and says so in words.
    }
  }
}
