package io.drumfactor.kernels.simd;

import io.drumfactor.kernels.block.Product;
import io.drumfactor.kernels.select.VirtualMachine;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** This CPU's vectors. Everything here is a constant to the JIT, or the tiles would box. */
public final class Lanes {
  static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > Product.COLUMN_STEP
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private static final boolean ARM = System.getProperty("os.arch").equals("aarch64");

  // Every AVX-512 and ARM CPU has FMA; asking the JVM costs start-up time, so only the rest do.
  private static final boolean FUSED = ARM || LANES == 16 || VirtualMachine.usesFma();

  /** Whether there are 32 vector registers, rather than 16. */
  static final boolean MANY_REGISTERS = ARM || LANES == 16;

  private Lanes() {}

  /** The width of a vector. */
  public static int bits() {
    return SPECIES.vectorBitSize();
  }

  /** Without hardware support an FMA is thousands of times slower than its two halves. */
  static FloatVector multiplyAdd(FloatVector a, FloatVector b, FloatVector c) {
    return FUSED ? a.fma(b, c) : a.mul(b).add(c);
  }
}
