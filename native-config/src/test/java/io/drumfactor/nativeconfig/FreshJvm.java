package io.drumfactor.nativeconfig;

import com.sun.management.ThreadMXBean;
import io.drumfactor.kernels.spi.Blas;
import java.lang.management.ManagementFactory;

/** What {@link LoadingTest} runs in a JVM of its own, since a process loads the library once. */
final class FreshJvm {
  private FreshJvm() {}

  public static void main(String[] args) {
    OpenBlasProvider provider = new OpenBlasProvider();
    try {
      switch (args[0]) {
        case "table" -> System.out.println(provider.isAsFast(256, 25, 3000, 4));
        case "load" -> System.out.println(provider.load().description());
        default -> System.out.println(bytesOnceCompiled(provider.load()) + " bytes");
      }
    } catch (UnsupportedOperationException e) {
      System.out.println(e.getMessage());
    }
  }

  private static long bytesOnceCompiled(Blas blas) {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    float[] in = new float[32];
    float[] out = new float[32];
    long bytes = -1;
    for (int round = 0; round < 100 && bytes != 0; round++) {
      long before = thread.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 5000; i++) {
        blas.sgemm(4, 4, 4, in, i & 3, 4, in, 1, 5, (i & 1) == 0, out, 2, 6);
      }
      bytes = thread.getCurrentThreadAllocatedBytes() - before;
    }
    return bytes;
  }
}
