package io.drumfactor.cli.demo;

import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.output.AtomicFile;
import io.drumfactor.engine.AudioWriter;
import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code demo}. */
@Command(name = "demo", description = "Synthesises a drum loop, and takes it apart.")
public final class DemoCommand implements Callable<Integer> {
  private static final String LOOP = "demo-loop.wav";

  private final Runner runner;

  @Spec private CommandSpec spec;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "OUT",
      description = "Where the loop and its results go (default: demo).")
  private Path out = Path.of("demo");

  /** Runs a command line, and returns its exit status. */
  @FunctionalInterface
  public interface Runner {
    int run(PrintWriter out, PrintWriter err, String... args);
  }

  public DemoCommand(Runner runner) {
    this.runner = runner;
  }

  @Override
  public Integer call() throws IOException {
    // A path that begins with a dash would pass for an option.
    Path folder = out.toString().startsWith("-") ? Path.of(".").resolve(out) : out;
    Path loop = folder.resolve(LOOP);
    AtomicFile.write(loop, partial -> writeLoop(partial, loop));
    spec.commandLine().getOut().println("Synthesised four bars of kick, snare and hi-hat: " + loop);
    int status = show(folder, "transcribe", loop.toString());
    status |= show(folder, "separate", loop.toString());
    status |= show(folder, "decompose", loop.toString(), "-k", "3");
    spec.commandLine()
        .getOut()
        .println(
            "\nTo see and hear it, open "
                + folder.resolve("separated").resolve(Input.stem(loop)).resolve("report.html"));
    return status;
  }

  private static void writeLoop(Path partial, Path loop) throws IOException {
    float[] samples = Loop.synthesise();
    try (AudioWriter writer = AudioWriter.pcm16(partial, Loop.RATE, 1)) {
      writer.write(new float[][] {samples}, 0, samples.length);
    }
    if (Files.exists(loop) && Files.mismatch(partial, loop) >= 0) {
      throw new BadInputException(
          loop, "exists and is not the demo's own loop; move it, or use another -o");
    }
  }

  private int show(Path folder, String... command) {
    List<String> args = new ArrayList<>(List.of(command));
    args.addAll(List.of("-o", folder.resolve(command[0] + "d").toString(), "--force"));
    PrintWriter printer = spec.commandLine().getOut();
    printer.println();
    printer.println("$ drumfactor " + String.join(" ", args));
    return runner.run(printer, spec.commandLine().getErr(), args.toArray(String[]::new));
  }
}
