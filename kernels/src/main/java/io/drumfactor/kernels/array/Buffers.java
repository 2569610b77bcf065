package io.drumfactor.kernels.array;

import io.drumfactor.kernels.jvm.VirtualMachine;

/** Scratch arrays whose values can begin on a cache line. */
public final class Buffers {
  /** The floats in a cache line. */
  public static final int LINE = 16;

  /**
   * The first element that is used. It lies 64 bytes after the start of the array's header: on a
   * cache line under -XX:ObjectAlignmentInBytes=64, and no worse than any other without it.
   */
  public static final int ORIGIN = LINE - VirtualMachine.arrayHeaderBytes() / Float.BYTES;

  private Buffers() {}

  /** Room for {@code count} values from {@link #ORIGIN} on. */
  public static float[] floats(int count) {
    return new float[ORIGIN + count];
  }

  /** The least multiple of {@code step} that is not below {@code count}. */
  public static int roundUp(int count, int step) {
    return Math.ceilDiv(count, step) * step;
  }

  /** Where part {@code index} begins when {@code total} things are cut into even parts. */
  public static int cut(int total, int index, int parts) {
    return (int) ((long) total * index / parts);
  }
}
