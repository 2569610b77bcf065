package io.drumfactor.bench.speed;

import java.util.ArrayList;
import java.util.List;

/** An instruction set, and the JVM flags that hold a fork to it. */
record InstructionSet(String name, List<String> flags) {
  /** What the JVM picks by itself. It has one name everywhere, so that machines can be compared. */
  static final InstructionSet BEST = new InstructionSet("best", List.of());

  static String nameOf(String arch, int bits) {
    if (!isX86(arch)) {
      return "simd" + bits;
    }
    return switch (bits) {
      case 512 -> "avx512";
      case 256 -> "avx2";
      default -> "sse";
    };
  }

  /** The best set, and then each narrower one. */
  static List<InstructionSet> upTo(String arch, int bestBits) {
    List<InstructionSet> sets = new ArrayList<>(List.of(BEST));
    for (int bits = bestBits / 2; bits >= 128; bits /= 2) {
      String flag =
          isX86(arch) ? "-XX:UseAVX=" + (bits == 256 ? 2 : 0) : "-XX:MaxVectorSize=" + bits / 8;
      sets.add(new InstructionSet(nameOf(arch, bits), List.of(flag)));
    }
    return sets;
  }

  private static boolean isX86(String arch) {
    return arch.equals("amd64") || arch.equals("x86_64");
  }
}
