package io.drumfactor.bench.speed;

import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A reading of the processor time that other programs, and a virtual machine's host, have taken.
 */
record Load(long ticks, long nanos, boolean known) {
  /** Linux counts processor time in hundredths of a second. */
  private static final double NANOS_PER_TICK = 1e7;

  static Load now() {
    return of(
        Setup.read(Path.of("/proc/stat")),
        Setup.read(Path.of("/proc/self/stat")),
        System.nanoTime());
  }

  /** From the texts that proc(5) describes. A fork's time counts as ours once it has ended. */
  static Load of(String system, String process, long nanos) {
    String[] all = system.split("\\s+", 10);
    String[] own = process.substring(process.lastIndexOf(')') + 1).strip().split(" ", -1);
    if (all.length < 9 || own.length < 15) {
      return new Load(0, nanos, false);
    }
    // All but idle and waiting; less the user and system time of this process and its children.
    return new Load(sum(all, 1, 2, 3, 6, 7, 8) - sum(own, 11, 12, 13, 14), nanos, true);
  }

  /** How many cores the others kept busy, on average, since an earlier reading. */
  OptionalDouble coresSince(Load start) {
    return known
        ? OptionalDouble.of(
            Math.max(0, (ticks - start.ticks) * NANOS_PER_TICK / (nanos - start.nanos)))
        : OptionalDouble.empty();
  }

  private static long sum(String[] fields, int... indices) {
    return IntStream.of(indices).mapToLong(index -> Long.parseLong(fields[index])).sum();
  }
}
