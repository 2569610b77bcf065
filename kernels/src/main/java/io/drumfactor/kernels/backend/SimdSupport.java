package io.drumfactor.kernels.backend;

import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.jvm.VirtualMachine;
import io.drumfactor.kernels.product.Blocking;
import io.drumfactor.kernels.simd.Lanes;
import io.drumfactor.kernels.simd.SimdElements;
import org.jspecify.annotations.Nullable;

/** Decides once whether the SIMD backend can run. Vector classes load only if it can. */
public final class SimdSupport {
  private static final int NARROWEST_BITS = 128;
  private static final @Nullable String OBSTACLE = findObstacle();

  private SimdSupport() {}

  private static @Nullable String findObstacle() {
    String obstacle = VirtualMachine.vectorObstacle();
    if (obstacle == null && Lanes.bits() < NARROWEST_BITS) {
      return "this CPU or -XX:MaxVectorSize allows vectors of only " + Lanes.bits() + " bits";
    } else if (obstacle == null && Lanes.ROW_FAULT != null) {
      return Blocking.VARIABLE + " is \"" + Blocking.ownRow() + "\", but " + Lanes.ROW_FAULT;
    }
    return obstacle;
  }

  /** Why the backend is unavailable, or null if it is there. */
  public static @Nullable String obstacle() {
    return OBSTACLE;
  }

  /** The vector width, or 0 without the backend. */
  public static int bits() {
    return OBSTACLE == null ? Lanes.bits() : 0;
  }

  /** Only where there is no obstacle. */
  public static Elements elements() {
    return new SimdElements();
  }
}
