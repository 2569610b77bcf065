package io.drumfactor.bench.training;

import picocli.CommandLine.Command;

/** Runs {@code bench/masks}. */
@Command(
    name = "train-masks",
    description =
        "Render clips, and train the network that corrects separate's masks from scratch. Needs PyTorch; see docs/training.md.",
    showDefaultValues = true)
public final class TrainMasksCommand extends TrainCommand {
  public TrainMasksCommand() {
    super("masks", 4800, 24_000);
  }
}
