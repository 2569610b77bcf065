package io.drumfactor.bench.training;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs {@code bench/sieve}. */
@Command(
    name = "train-sieve",
    description =
        "Render clips, and train the network that tells drums from all else. Needs PyTorch; see docs/training.md.",
    showDefaultValues = true)
public final class TrainSieveCommand extends TrainCommand {
  @Mixin private Material material = new Material();

  public TrainSieveCommand() {
    super("sieve", 4480, 9500);
  }

  @Override
  List<String> arguments(String launcher) {
    return material.arguments(launcher);
  }
}
