package io.drumfactor.kernels.simd;

import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.jvm.VirtualMachine;
import io.drumfactor.kernels.product.Blocking;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/** This CPU's vectors. Everything here is a constant to the JIT, or the tiles would box. */
public final class Lanes {
  static final VectorSpecies<Float> SPECIES = species();
  static final VectorSpecies<Integer> WHOLE = SPECIES.withLanes(int.class);

  /**
   * Before calling a method on a view of a vector's bits, or on a sum that a loop carries, cast it
   * to one of these. The JIT does not know its class, and unless its profile happens to say, it
   * leaves the step to Java code, which is ten times slower.
   */
  static final Class<? extends FloatVector> FLOATS =
      SPECIES.vectorType().asSubclass(FloatVector.class);

  static final Class<? extends IntVector> INTS = WHOLE.vectorType().asSubclass(IntVector.class);

  /** The floats in a vector. */
  public static final int LANES = SPECIES.length();

  /** The floats in a complex point: a vector of real parts, and then one of imaginary parts. */
  public static final int POINT = 2 * LANES;

  private static final boolean ARM = System.getProperty("os.arch").equals("aarch64");

  static final boolean FUSED = VirtualMachine.usesFma();

  private static final @Nullable String OWN_ROW = Blocking.ownRow();

  /** What is wrong with the user's own row of sizes, if anything is. */
  public static final @Nullable String ROW_FAULT =
      OWN_ROW == null ? null : Blocking.faultOf(OWN_ROW, LANES);

  /** The user's own row, or this CPU's row of the table. */
  public static final Blocking BLOCKING =
      OWN_ROW != null && ROW_FAULT == null ? Blocking.parse(OWN_ROW) : builtInRow();

  /** Whether {@link Turn8x8} can run. */
  public static final boolean TURNS = FUSED && LANES >= 8;

  private Lanes() {}

  /** The tests ask for a width that the CPU lacks, which the Vector API then emulates. */
  private static VectorSpecies<Float> species() {
    return FloatVector.SPECIES_PREFERRED.length() > Elements.STEP
            || Boolean.getBoolean("drumfactor.test.emulate512")
        ? FloatVector.SPECIES_512
        : FloatVector.SPECIES_PREFERRED;
  }

  /** This CPU's row of the table. */
  public static Blocking builtInRow() {
    if (LANES == 16) {
      return Blocking.AVX512;
    }
    return ARM || Boolean.getBoolean("drumfactor.test.neon") ? Blocking.NEON : Blocking.AVX2;
  }

  /** The width of a vector. */
  public static int bits() {
    return SPECIES.vectorBitSize();
  }

  /**
   * Without hardware support an FMA is thousands of times slower than its two halves.
   *
   * <p>Call this only from a method of over 325 bytes of bytecode, as a test checks. The JIT
   * inlines a smaller one into its caller, may then lack the room to inline this, and boxes every
   * vector.
   */
  static FloatVector multiplyAdd(FloatVector a, FloatVector b, FloatVector c) {
    return FUSED ? a.fma(b, c) : a.mul(b).add(c);
  }
}
