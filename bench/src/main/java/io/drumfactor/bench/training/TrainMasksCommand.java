package io.drumfactor.bench.training;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs {@code bench/masks}. */
@Command(
    name = "train-masks",
    description =
        "Render clips, and train the network that corrects separate's masks. Needs PyTorch; see docs/training.md.",
    showDefaultValues = true)
public final class TrainMasksCommand extends TrainCommand {
  @Mixin private Material material = new Material();

  public TrainMasksCommand() {
    super("masks", 4800, 24_000);
  }

  @Override
  List<String> arguments(String launcher) {
    return material.arguments(launcher);
  }
}
