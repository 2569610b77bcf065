package io.drumfactor.bench;

import io.drumfactor.bench.experiment.DoubleHitsCommand;
import io.drumfactor.bench.experiment.DrumCountCommand;
import io.drumfactor.bench.experiment.PfnmfCommand;
import io.drumfactor.bench.experiment.SigmoidalCommand;
import io.drumfactor.bench.experiment.TransientsCommand;
import io.drumfactor.bench.fuzz.FuzzCommand;
import io.drumfactor.bench.scaling.ScalingCommand;
import io.drumfactor.bench.sounds.BuiltInKitCommand;
import io.drumfactor.bench.sounds.SoundsCommand;
import io.drumfactor.bench.speed.CompareCommand;
import io.drumfactor.bench.speed.FeaturesCommand;
import io.drumfactor.bench.speed.JmhCommand;
import io.drumfactor.bench.speed.PeersCommand;
import io.drumfactor.bench.speed.RunCommand;
import io.drumfactor.bench.speed.TuneCommand;
import io.drumfactor.bench.training.CluesCommand;
import io.drumfactor.bench.training.EvidenceCommand;
import io.drumfactor.bench.training.TrainBarsCommand;
import io.drumfactor.bench.training.TrainBeatsCommand;
import io.drumfactor.bench.training.TrainMasksCommand;
import io.drumfactor.bench.training.TrainPickerCommand;
import io.drumfactor.bench.training.TrainSieveCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** {@code drumfactor bench}. Exits with 0, with 1 for bad input, or with 2 for bad usage. */
@Command(
    name = "drumfactor bench",
    description = "Benchmarks, and the recipes for what is built in.",
    subcommands = {
      SoundsCommand.class,
      BuiltInKitCommand.class,
      TrainPickerCommand.class,
      EvidenceCommand.class,
      TrainMasksCommand.class,
      CluesCommand.class,
      TrainSieveCommand.class,
      TrainBeatsCommand.class,
      TrainBarsCommand.class,
      DrumCountCommand.class,
      SigmoidalCommand.class,
      DoubleHitsCommand.class,
      PfnmfCommand.class,
      TransientsCommand.class,
      FuzzCommand.class,
      RunCommand.class,
      TuneCommand.class,
      ScalingCommand.class,
      CompareCommand.class,
      PeersCommand.class,
      FeaturesCommand.class,
      JmhCommand.class,
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  /** Runs one subcommand. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    CommandLine command = new CommandLine(new Main());
    command.getSubcommands().values().stream()
        .filter(each -> each.getCommand() instanceof JmhCommand)
        .forEach(jmh -> jmh.setUnmatchedOptionsArePositionalParams(true).setStopAtPositional(true));
    return io.drumfactor.cli.Main.configure(command);
  }
}
