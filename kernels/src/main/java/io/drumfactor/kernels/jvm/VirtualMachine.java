package io.drumfactor.kernels.jvm;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What this JVM can do with vectors. Touches no class of the Vector API. */
public final class VirtualMachine {
  private static final String C2_IS_OFF = "the C2 compiler is off: start Java without ";

  private VirtualMachine() {}

  /** Why vector code cannot run well here and what mends it, or null if it can. */
  public static @Nullable String vectorObstacle() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return "the Vector API is off: start Java with --add-modules jdk.incubator.vector";
    }
    return compilerObstacle(
        System.getProperty("java.vm.name", ""),
        System.getProperty("java.vm.info", ""),
        VirtualMachine::flag);
  }

  /**
   * Only HotSpot's C2 turns the Vector API into vector instructions. Without it, that code is a
   * hundred times slower than plain loops. A flag that cannot be read is the empty string.
   */
  static @Nullable String compilerObstacle(String name, String mode, UnaryOperator<String> flags) {
    if (!name.contains("Server VM")) {
      return name + " has no C2 compiler: use a HotSpot JDK, such as Temurin";
    } else if (mode.contains("interpreted mode") || flags.apply("UseCompiler").equals("false")) {
      return C2_IS_OFF + "-Xint and -XX:-UseCompiler";
    } else if (flags.apply("UseJVMCICompiler").equals("true")) {
      return "another compiler stands in for C2: start Java with -XX:-UseJVMCICompiler";
    }
    String level = flags.apply("TieredStopAtLevel");
    if (!level.isEmpty() && !level.equals("4") && flags.apply("TieredCompilation").equals("true")) {
      return C2_IS_OFF + "-XX:TieredStopAtLevel=" + level;
    } else if (mode.contains("emulated-client")
        || flags.apply("CompilationMode").equals("quick-only")) {
      return C2_IS_OFF + "-XX:CompilationMode=quick-only and -XX:+NeverActAsServerClassMachine";
    } else if (flags.apply("EnableVectorSupport").equals("false")) {
      return "vector instructions are off: start Java without -XX:-EnableVectorSupport";
    }
    return null;
  }

  /** Whether the JIT emits FMA instructions; false where that cannot be told. */
  public static boolean usesFma() {
    return flag("UseFMA").equals("true");
  }

  /** What lies before an array's first element. */
  public static int arrayHeaderBytes() {
    if (flag("UseCompactObjectHeaders").equals("true")) {
      return 12;
    }
    return flag("UseCompressedClassPointers").equals("false") ? 20 : 16;
  }

  private static String flag(String name) {
    return ModuleLayer.boot().findModule("jdk.management").isEmpty() ? "" : Flags.read(name);
  }

  /** A class of its own, as a trimmed runtime may lack those that it names. */
  private static final class Flags {
    private static final @Nullable HotSpotDiagnosticMXBean BEAN = bean();

    private static @Nullable HotSpotDiagnosticMXBean bean() {
      try {
        return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      } catch (IllegalArgumentException notHotSpot) {
        return null;
      }
    }

    static String read(String name) {
      try {
        return BEAN == null ? "" : BEAN.getVMOption(name).getValue();
      } catch (IllegalArgumentException unknownOrLocked) {
        return "";
      }
    }
  }
}
