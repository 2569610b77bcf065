package io.drumfactor.bench.training;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs {@code bench/picker}. */
@Command(
    name = "train-picker",
    description =
        "Render clips, and train transcribe's picker on them from scratch. Needs PyTorch; see docs/training.md.",
    showDefaultValues = true)
public final class TrainPickerCommand extends TrainCommand {
  @Option(names = "--no-evidence", description = "The ablation: never show the network the NMFD.")
  private boolean noEvidence;

  public TrainPickerCommand() {
    super("picker", 9600, 32_000);
  }

  @Override
  List<String> flags() {
    return noEvidence ? List.of("--no-evidence") : List.of();
  }
}
