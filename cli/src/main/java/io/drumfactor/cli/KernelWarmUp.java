package io.drumfactor.cli;

import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.nmf.Nmf;
import java.util.List;

/** Gets the vector code compiled while the command line is parsed and the audio is read. */
final class KernelWarmUp implements Runnable {
  private final List<String> arguments;

  KernelWarmUp(String... arguments) {
    this.arguments = List.of(arguments);
  }

  @Override
  public void run() {
    try {
      warmUp();
    } catch (OutOfMemoryError | LinkageError fault) {
      // It only saves time. The job meets the same want, and says so in words.
    }
  }

  private void warmUp() {
    if (arguments.contains("nmf") || arguments.contains("--method=nmf")) {
      Nmf.warmUp();
    } else {
      Kernels.warmUp(
          arguments.getFirst().equals("decompose") ? Convolution.FFT : Convolution.DIRECT);
    }
  }
}
