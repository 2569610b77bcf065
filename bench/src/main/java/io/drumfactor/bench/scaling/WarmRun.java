package io.drumfactor.bench.scaling;

import io.drumfactor.cli.output.FileTree;
import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;

/** One of the command line's commands on one file, run inside this JVM. */
record WarmRun(String command, Path input, Path out) {
  /** The wall clock's seconds without the collector's pauses, and those. */
  record Time(double seconds, double paused) {}

  Time time(int threads) {
    clear();
    double pausedBefore = paused();
    long start = System.nanoTime();
    run(threads);
    double paused = paused() - pausedBefore;
    return new Time((System.nanoTime() - start) / 1e9 - paused, paused);
  }

  /** By the thread's own clock, which stands still while the collector runs. */
  Trace trace(int threads) {
    clear();
    return Recorder.record(
        () -> run(threads), ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime);
  }

  private void run(int threads) {
    StringWriter errors = new StringWriter();
    String[] arguments = {
      command, input.toAbsolutePath().toString(), "-o", out.toString(), "--threads", "" + threads
    };
    if (io.drumfactor.cli.Main.run(
            new PrintWriter(Writer.nullWriter()), new PrintWriter(errors), arguments)
        != 0) {
      throw new BadInputException(errors.toString().strip().replaceFirst("^drumfactor: ", ""));
    }
  }

  private void clear() {
    try {
      FileTree.delete(out);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private static double paused() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
            .mapToLong(GarbageCollectorMXBean::getCollectionTime)
            .sum()
        / 1e3;
  }
}
