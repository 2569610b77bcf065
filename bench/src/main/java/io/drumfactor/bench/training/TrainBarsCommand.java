package io.drumfactor.bench.training;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Runs {@code bench/bars}. */
@Command(
    name = "train-bars",
    description =
        "Train the network that hears bar lines in the harmony. Needs PyTorch; see docs/training.md.",
    showDefaultValues = true)
@SuppressWarnings("NullAway.Init") // picocli sets the parameter.
public final class TrainBarsCommand extends TrainCommand {
  @Parameters(
      paramLabel = "GROOVES",
      description = "The folder of grooves. The voices and rooms beside it are read.")
  private Path grooves;

  public TrainBarsCommand() {
    super("bars", 2000, 2500);
  }

  @Override
  List<String> arguments(String launcher) {
    return List.of("--grooves=" + grooves);
  }
}
