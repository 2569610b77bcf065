package io.drumfactor.bench.speed;

import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.Recording;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Times whole commands, each in a fresh JVM. */
final class WholeCommands {
  private WholeCommands() {}

  /** On the given recording, or else on the demo's loop at several lengths. */
  static void time(boolean full, @Nullable Path audio, Consumer<Timing> results)
      throws IOException, InterruptedException {
    int runs = full ? 5 : 3;
    try (Scratch scratch = new Scratch()) {
      // The launcher may have to build first.
      millis(scratch, List.of("--help"), 1);
      results.accept(timing(key("--help", Key.NONE), millis(scratch, List.of("--help"), runs), 0));
      for (Path file : audio != null ? List.of(audio) : loops(scratch, full)) {
        double seconds = seconds(file);
        for (String command : List.of("decompose", "transcribe", "separate")) {
          double[] times =
              millis(
                  scratch,
                  List.of(
                      command,
                      file.toAbsolutePath().toString(),
                      "-o",
                      scratch.resolve(command).toString(),
                      "--force",
                      "--quiet"),
                  runs);
          results.accept(
              timing(
                  key(command, Messages.printable(String.valueOf(file.getFileName()))),
                  times,
                  seconds));
        }
      }
    }
  }

  static double seconds(Path audio) {
    try (Recording recording = Recording.open(audio)) {
      return recording.seconds();
    }
  }

  private static Key key(String command, String input) {
    return new Key(
        Suite.COMMANDS, command, input, Key.NONE, InstructionSet.BEST.name(), Machine.CORES);
  }

  private static List<Path> loops(Scratch scratch, boolean full) throws IOException {
    List<Path> files = new ArrayList<>();
    for (int seconds : full ? List.of(20, 60, 600) : List.of(20)) {
      files.add(scratch.loop(seconds));
    }
    return files;
  }

  private static Timing timing(Key key, double[] sorted, double seconds) {
    double median = sorted[sorted.length / 2];
    return new Timing(key, median, 0, 0, 1000 * seconds / median, 0)
        .withSpread(sorted[0], sorted[sorted.length - 1]);
  }

  /** The time of each run, fastest first. */
  static double[] millis(Scratch scratch, List<String> arguments, int runs)
      throws IOException, InterruptedException {
    List<String> command = launcher();
    command.addAll(arguments);
    double[] times = new double[runs];
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      scratch.run(arguments.getFirst(), command, line -> {});
      times[run] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(times);
    return times;
  }

  private static List<String> launcher() {
    String script = System.getenv().getOrDefault("DRUMFACTOR_LAUNCHER", "");
    if (!script.isEmpty()) {
      return new ArrayList<>(List.of(script));
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-cp", System.getProperty("java.class.path"), io.drumfactor.cli.Main.class.getName()));
    return command;
  }
}
