package io.drumfactor.bench.training;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.kernels.array.Ranges;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Runs a trainer, which is a Python package in {@code bench/} of this checkout. */
@SuppressWarnings("NullAway.Init") // picocli sets the options.
abstract class TrainCommand implements Callable<Integer> {
  private final String trainer;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where the weights go.")
  private Path output;

  @Option(
      names = "--probe",
      paramLabel = "FILE",
      description = "Where a short input goes with the network's answer, for the engine's test.")
  private Path probe;

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Keeps the clips and the training's state, so that a stopped run goes on. ")
  private Path work;

  @Option(
      names = "--performances",
      description = "Clips or programmed parts, which all stay in memory.")
  private int performances;

  @Option(names = "--steps", description = "Updates of the weights.")
  private int steps;

  @Option(
      names = "--start",
      paramLabel = "FILE",
      description = "Go on from these weights, at a lower rate (default: from scratch).")
  private @Nullable Path start;

  @Option(names = "--seed", description = "Seeds every random choice.")
  private long seed;

  @Option(
      names = "--python",
      paramLabel = "PROGRAM",
      description = "Python 3.11 or later, with the trainer's packages.")
  private String python = "python3";

  TrainCommand(String trainer, int performances, int steps) {
    this.trainer = trainer;
    this.performances = performances;
    this.steps = steps;
    output = Path.of(trainer + ".npz");
    probe = Path.of(trainer + "-probe.npz");
    work = Path.of(trainer + "-work");
  }

  /** The trainer's own arguments, such as what it learns from. */
  abstract List<String> arguments(String launcher);

  @Override
  public Integer call() throws IOException, InterruptedException {
    Ranges.inRange("--performances", performances, 1, 1_000_000);
    Ranges.inRange("--steps", steps, 10, 100_000_000);
    String launcher = System.getenv("DRUMFACTOR_LAUNCHER");
    if (launcher == null) {
      throw new BadInputException(
          "training runs only from a checkout, as ./drumfactor bench train-" + trainer);
    }
    requirePackages();
    List<String> command = new ArrayList<>(List.of(python, "-B", "-m", trainer));
    Map.of(
            "output",
            output,
            "probe",
            probe,
            "work",
            work,
            "performances",
            performances,
            "steps",
            steps,
            "seed",
            seed)
        .forEach((name, value) -> command.add("--" + name + "=" + value));
    if (start != null) {
      command.add("--start=" + start);
    }
    command.addAll(arguments(launcher));
    ProcessBuilder process = new ProcessBuilder(command).inheritIO();
    process.environment().put("PYTHONPATH", Path.of(launcher).resolveSibling("bench").toString());
    // The trainer has a process for each core, so threads would only fight each other.
    process.environment().putIfAbsent("OMP_NUM_THREADS", "1");
    // Otherwise glibc hands each large tensor's memory back to the system, and asks for it again.
    process.environment().put("MALLOC_MMAP_THRESHOLD_", "1000000000");
    process.environment().put("MALLOC_TRIM_THRESHOLD_", "4000000000");
    return process.start().waitFor() == 0 ? 0 : 1;
  }

  private void requirePackages() throws IOException, InterruptedException {
    String check = "import sys, mido, scipy, soundfile, torch; assert sys.version_info >= (3, 11)";
    Process process;
    try {
      process =
          new ProcessBuilder(python, "-c", check)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException missing) {
      throw new IOException("cannot run " + python + "; name another with --python", missing);
    }
    if (process.waitFor() != 0) {
      throw new BadInputException(
          python
              + " is not Python 3.11 or later with torch, scipy, soundfile and mido; name another with --python");
    }
  }
}
