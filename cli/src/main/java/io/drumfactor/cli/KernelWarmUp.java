package io.drumfactor.cli;

import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;

/** Gets the vector code compiled while the command line is parsed and the audio is read. */
final class KernelWarmUp implements Runnable {
  private final String command;

  KernelWarmUp(String command) {
    this.command = command;
  }

  @Override
  public void run() {
    Kernels.warmUp(command.equals("decompose") ? Convolution.FFT : Convolution.DIRECT);
  }
}
