package io.drumfactor.bench.fuzz;

import io.drumfactor.cli.terminal.Choices;
import io.drumfactor.kernels.array.Ranges;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Fuzzes our parsers with Jazzer. */
@Command(
    name = "fuzz",
    description =
        "Fuzz the parsers with Jazzer, all at once. What it finds is saved in the work folder.",
    showDefaultValues = true)
public final class FuzzCommand implements Callable<Integer> {
  private static final int LONGEST_INPUT = 4096;
  private static final int HANG_SECONDS = 30;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PARSER",
      description =
          "wav, aiff, npy, npz, midi, score, notes, ends, csv, market or sparse (default: all).")
  private List<Parser> parsers = new ArrayList<>();

  @Option(names = "--seconds", description = "For each parser.")
  private int seconds = 600;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The work folder, which keeps each corpus and log.")
  private Path output = Path.of("target", "fuzz");

  @Override
  public Integer call() throws IOException, InterruptedException {
    Ranges.inRange("--seconds", seconds, 1, 1_000_000);
    Map<Parser, Process> running = new EnumMap<>(Parser.class);
    for (Parser parser : parsers.isEmpty() ? List.of(Parser.values()) : parsers) {
      running.put(
          parser,
          start(
              parser,
              Files.createDirectories(output.resolve(Choices.spelling(parser)).toAbsolutePath())));
    }
    int status = 0;
    for (Map.Entry<Parser, Process> run : running.entrySet()) {
      Path log = output.resolve(Choices.spelling(run.getKey())).resolve("log.txt");
      boolean clean = run.getValue().waitFor() == 0;
      String done =
          new String(Files.readAllBytes(log), StandardCharsets.ISO_8859_1)
              .lines()
              .filter(line -> line.startsWith("Done "))
              .findFirst()
              .orElse("");
      spec.commandLine()
          .getOut()
          .println(
              Choices.spelling(run.getKey())
                  + ": "
                  + (clean ? "nothing found. " + done : "see " + log));
      status |= clean ? 0 : 1;
    }
    return status;
  }

  /** The small heap turns a runaway allocation into a finding. */
  private Process start(Parser parser, Path folder) throws IOException {
    parser.writeSeeds(Files.createDirectories(folder.resolve("corpus")));
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "--enable-native-access=ALL-UNNAMED",
            "-XX:+EnableDynamicAgentLoading",
            "-D" + FuzzTarget.PARSER + "=" + parser.name(),
            "-cp",
            System.getProperty("java.class.path"),
            "com.code_intelligence.jazzer.Jazzer",
            "--target_class=" + FuzzTarget.class.getName(),
            "--instrumentation_includes=io.drumfactor.**",
            "--reproducer_path=" + folder,
            "-artifact_prefix=" + folder + "/",
            "-max_total_time=" + seconds,
            "-max_len=" + LONGEST_INPUT,
            "-timeout=" + HANG_SECONDS,
            folder.resolve("corpus").toString())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log.txt").toFile())
        .start();
  }
}
