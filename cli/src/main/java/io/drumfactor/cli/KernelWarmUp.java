package io.drumfactor.cli;

import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.simd.WarmUp;

/** Gets the vector code compiled while the command line is parsed and the audio is read. */
final class KernelWarmUp implements Runnable {
  @Override
  public void run() {
    if (Backend.SIMD.obstacle().isEmpty()) {
      WarmUp.run();
    }
  }
}
