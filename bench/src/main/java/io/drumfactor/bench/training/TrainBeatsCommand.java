package io.drumfactor.bench.training;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Runs {@code bench/beats}. */
@Command(
    name = "train-beats",
    description =
        "Train the network that finds beats and bars. Needs PyTorch; see docs/training.md.",
    showDefaultValues = true)
@SuppressWarnings("NullAway.Init") // picocli sets the parameter.
public final class TrainBeatsCommand extends TrainCommand {
  @Parameters(
      paramLabel = "GROOVES",
      description =
          "A folder of performances from the Groove MIDI Dataset, each named for its tempo, kind and metre.")
  private Path grooves;

  public TrainBeatsCommand() {
    super("beats", 6000, 9000);
  }

  @Override
  List<String> arguments(String launcher) {
    return List.of("--grooves=" + grooves);
  }
}
