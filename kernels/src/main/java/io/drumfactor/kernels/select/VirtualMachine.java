package io.drumfactor.kernels.select;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** What this JVM can do with vectors. Touches no class of the Vector API. */
public final class VirtualMachine {
  private VirtualMachine() {}

  /** Why vector code cannot run well here and what mends it, or null if it can. */
  static @Nullable String vectorObstacle() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return "the Vector API is off: start Java with --add-modules jdk.incubator.vector";
    }
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted mode") || mode.contains("emulated-client")) {
      return "the C2 compiler is off: start Java without -Xint and -XX:TieredStopAtLevel";
    }
    return null;
  }

  /** Whether the JIT emits FMA instructions; false where that cannot be told. */
  public static boolean usesFma() {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return false;
    }
    try {
      var flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return flags != null && Boolean.parseBoolean(flags.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException notHotSpot) {
      return false;
    }
  }
}
