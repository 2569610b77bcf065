package io.drumfactor.bench.training;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs {@code bench/picker}. */
@Command(
    name = "train-picker",
    description =
        "Render clips, and train transcribe's picker on them. Needs PyTorch; see docs/training.md.",
    showDefaultValues = true)
public final class TrainPickerCommand extends TrainCommand {
  @Mixin private Material material = new Material();

  @Option(names = "--no-evidence", description = "The ablation: never show the network the NMFD.")
  private boolean noEvidence;

  public TrainPickerCommand() {
    super("picker", 9600, 32_000);
  }

  @Override
  List<String> arguments(String launcher) {
    return noEvidence
        ? material.arguments(launcher, "--no-evidence")
        : material.arguments(launcher);
  }
}
