package io.drumfactor.bench.picker;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.kernels.array.Ranges;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the trainer, which is the Python package {@code bench/picker} of this checkout. */
@Command(
    name = "train-picker",
    description =
        "Render clips, and train transcribe's picker on them from scratch. Needs PyTorch; see docs/training.md.",
    showDefaultValues = true)
@SuppressWarnings("NullAway.Init") // picocli sets the options.
public final class TrainPickerCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "SOUNDS",
      description = "A folder that `bench sounds` wrote.")
  private Path sounds;

  @Parameters(
      index = "1",
      paramLabel = "GROOVES",
      description =
          "A folder of MIDI drum performances, in Roland's note map. Beside it lie kits/, band/ and rooms/.")
  private Path grooves;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where the weights go.")
  private Path output = Path.of("picker.npz");

  @Option(
      names = "--probe",
      paramLabel = "FILE",
      description = "Where a short input goes with the network's answer, for the engine's test.")
  private Path probe = Path.of("picker-probe.npz");

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description =
          "Keeps the clips and the training's state, so that a stopped run goes on. Empty it when the trainer changes.")
  private Path work = Path.of("picker-work");

  @Option(names = "--performances", description = "Clips of drums, each in 0.7 MB of memory.")
  private int performances = 9600;

  @Option(names = "--steps", description = "Each learns from 3,600 frames.")
  private int steps = 32_000;

  @Option(names = "--seed", description = "Seeds every random choice.")
  private long seed;

  @Option(names = "--no-evidence", description = "The ablation: never show the network the NMFD.")
  private boolean noEvidence;

  @Option(
      names = "--python",
      paramLabel = "PROGRAM",
      description = "Python 3.11 or later, with the trainer's packages.")
  private String python = "python3";

  @Override
  public Integer call() throws IOException, InterruptedException {
    Ranges.inRange("--performances", performances, 1, 1_000_000);
    Ranges.inRange("--steps", steps, 10, 100_000_000);
    String launcher = System.getenv("DRUMFACTOR_LAUNCHER");
    if (launcher == null) {
      throw new BadInputException(
          "train-picker runs only from a checkout, as ./drumfactor bench train-picker");
    }
    requirePackages();
    List<String> command = new ArrayList<>(List.of(python, "-B", "-m", "picker"));
    Map.of(
            "sounds",
            sounds,
            "grooves",
            grooves,
            "output",
            output,
            "probe",
            probe,
            "work",
            work,
            "launcher",
            launcher,
            "performances",
            performances,
            "steps",
            steps,
            "seed",
            seed)
        .forEach((name, value) -> command.add("--" + name + "=" + value));
    if (noEvidence) {
      command.add("--no-evidence");
    }
    ProcessBuilder trainer = new ProcessBuilder(command).inheritIO();
    trainer.environment().put("PYTHONPATH", Path.of(launcher).resolveSibling("bench").toString());
    // The trainer has a process for each core, so threads would only fight each other.
    trainer.environment().putIfAbsent("OMP_NUM_THREADS", "1");
    // Otherwise glibc hands each large tensor's memory back to the system, and asks for it again.
    trainer.environment().put("MALLOC_MMAP_THRESHOLD_", "1000000000");
    trainer.environment().put("MALLOC_TRIM_THRESHOLD_", "4000000000");
    return trainer.start().waitFor() == 0 ? 0 : 1;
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
