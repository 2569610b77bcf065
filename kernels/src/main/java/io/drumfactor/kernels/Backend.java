package io.drumfactor.kernels;

import io.drumfactor.kernels.backend.BlasSupport;
import io.drumfactor.kernels.backend.SimdSupport;
import io.drumfactor.kernels.blas.ScalarBlas;
import java.util.Locale;
import java.util.Optional;

/** A way to run the kernels. All give the same results, to rounding. */
public enum Backend {
  /** Register-tiled Vector API code. Needs {@code --add-modules jdk.incubator.vector}. */
  SIMD,
  /** OpenBLAS. Needs drumfactor-native-config; asking anything about it loads the library. */
  BLAS,
  /** Plain loops: the reference, and always there. */
  SCALAR;

  /** Why this backend cannot run here and what mends it; empty if it can run. */
  public Optional<String> obstacle() {
    if (this == SCALAR) {
      return Optional.empty();
    }
    return Optional.ofNullable(this == SIMD ? SimdSupport.obstacle() : BlasSupport.obstacle());
  }

  /** One line for people: what the backend runs on here, or why it does not. */
  public String describe() {
    Optional<String> obstacle = obstacle();
    if (obstacle.isPresent()) {
      return "unavailable: " + obstacle.get();
    }
    return switch (this) {
      case SIMD -> "Vector API, " + SimdSupport.bits() + "-bit vectors";
      case BLAS -> BlasSupport.blas().description();
      case SCALAR -> new ScalarBlas().description();
    };
  }

  /** The name in lower case, as the command line spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
