package io.drumfactor.bench.speed;

import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.DecomposeOptions;
import io.drumfactor.engine.Decomposer;
import io.drumfactor.engine.Decomposition;
import io.drumfactor.engine.Matrix;
import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Table;
import io.drumfactor.kernels.array.Ranges;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.Factors;
import io.drumfactor.nmf.Nmf;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bench features}. */
@Command(
    name = "features",
    description =
        "Time each feature to its answer, through the jar and the command line, on a small and a large input, beside scikit-learn.",
    showDefaultValues = true)
public final class FeaturesCommand implements Callable<Integer> {
  private static final String ROW = "%-28s %13s %9s %9s %10s  %s%n";

  @Spec CommandSpec spec;

  @Option(
      names = "--python",
      paramLabel = "PROGRAM",
      description = "A Python that has scikit-learn.")
  String python = "python3";

  @Option(
      names = "--side",
      split = ",",
      paramLabel = "N",
      description = "A matrix has about N x N cells, and a recording N / 10 seconds.")
  List<Integer> sides = new ArrayList<>(List.of(100, 2000));

  @Option(
      names = "--only",
      paramLabel = "TEXT",
      description = "Only the rows whose name holds this.")
  String only = "";

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long the jar repeats each fit. The quickest counts.")
  double seconds = 2;

  @Override
  public Integer call() throws IOException, InterruptedException {
    sides.forEach(side -> Ranges.inRange("--side", side, 20, 10_000));
    PrintWriter out = spec.commandLine().getOut();
    out.println(Machine.current().describe());
    out.printf(
        Locale.ROOT,
        ROW,
        "seconds to the answer",
        "input",
        "jar",
        "command",
        "no report",
        "scikit-learn");
    for (int side : sides) {
      for (Feature feature : Feature.ALL) {
        if (feature.name().contains(only)) {
          time(feature, side, out);
        }
      }
      try (Scratch scratch = new Scratch()) {
        timeFiles(side, scratch, out);
      }
      out.flush();
    }
    return 0;
  }

  private void time(Feature feature, int side, PrintWriter out)
      throws IOException, InterruptedException {
    Table table = feature.matrix(side);
    try (Scratch scratch = new Scratch()) {
      List<String> command =
          new ArrayList<>(
              List.of("decompose", MatrixFiles.save(table, scratch.resolve("x")).toString()));
      command.addAll(feature.flags());
      Nmf nmf = Nmf.builder().set(feature.settings()).threads(Machine.CORES).build();
      Supplier<Factors> fit = () -> PlainRace.fit(nmf, table);
      if (feature.kind() == Feature.Kind.WEIGHTED) {
        Matrix weights =
            new Matrix(
                Rows.uniform(table.rows() * table.columns(), 0.1f, 1, new Random(1)),
                table.rows(),
                table.columns());
        command.add("--weights=" + MatrixFiles.save(Table.of(weights), scratch.resolve("weights")));
        fit =
            () ->
                nmf.fitWeighted(
                    table.dense().values(), table.rows(), table.columns(), weights.values());
      } else if (feature.kind() == Feature.Kind.KNOWN) {
        Decomposition earlier =
            new Decomposer(DecomposeOptions.builder().components(Feature.RANK).build())
                .decompose(table, Progress.NONE);
        earlier.save(scratch.resolve("earlier.npz"), false);
        command.add("--templates=" + scratch.resolve("earlier.npz"));
        Nmf known =
            earlier.factors().orElseThrow().basis().toBuilder().threads(Machine.CORES).build();
        fit = () -> PlainRace.fit(known, table);
      }
      PlainRace.Finish ours = PlainRace.quickest(fit, seconds);
      String peer =
          feature.peersBeta().isEmpty()
              ? ""
              : peer(table, feature.peersBeta().getAsDouble(), ours, scratch);
      print(
          feature.name(),
          table.rows() + " x " + table.columns(),
          decimal(ours.seconds()),
          command,
          peer,
          scratch,
          out);
    }
  }

  private String peer(Table table, double beta, PlainRace.Finish ours, Scratch scratch)
      throws InterruptedException {
    List<String> said = new ArrayList<>();
    try {
      PlainRace.save(table, scratch.resolve("matrix"));
      scratch.run(
          "plain.py",
          List.of(
              python,
              scratch.script("plain.py").toString(),
              scratch.resolve("matrix").toString(),
              "" + Feature.RANK,
              "" + beta),
          said::add);
    } catch (IOException absent) {
      return "skipped: " + Messages.printable(Messages.causeOf(absent));
    }
    String[] cells = String.join(" ", said).split("\t", -1);
    return cells.length != 4
        ? Messages.printable(cells[0])
        : String.format(
            Locale.ROOT,
            "%.3f: ours is %.1f x as fast, with %+.1f%% loss",
            Double.parseDouble(cells[1]),
            Double.parseDouble(cells[1]) / ours.seconds(),
            100 * (ours.loss() / Double.parseDouble(cells[3]) - 1));
  }

  /** The text format that the fits above do not read, and each command on audio. */
  private void timeFiles(int side, Scratch scratch, PrintWriter out)
      throws IOException, InterruptedException {
    if ("least squares from CSV".contains(only)) {
      Table table = Feature.ALL.getFirst().matrix(side);
      Path file = MatrixFiles.csv(table.dense(), scratch.resolve("x.csv"));
      print(
          "least squares from CSV",
          table.rows() + " x " + table.columns(),
          "",
          List.of("decompose", file.toString(), "-k", "" + Feature.RANK),
          "",
          scratch,
          out);
    }
    Path loop = scratch.loop(side / 10);
    for (String command : List.of("decompose", "transcribe", "separate")) {
      if (command.contains(only)) {
        print(command, side / 10 + " s", "", List.of(command, loop.toString()), "", scratch, out);
      }
    }
  }

  private static void print(
      String name,
      String input,
      String jar,
      List<String> command,
      String peer,
      Scratch scratch,
      PrintWriter out)
      throws IOException, InterruptedException {
    List<String> line = new ArrayList<>(command);
    line.addAll(List.of("-o", scratch.resolve("out").toString(), "--force", "--quiet"));
    double whole = WholeCommands.millis(scratch, line, 2)[0];
    line.add("--no-report");
    out.printf(
        Locale.ROOT,
        ROW,
        name,
        input,
        jar,
        decimal(whole / 1000),
        decimal(WholeCommands.millis(scratch, line, 2)[0] / 1000),
        peer);
  }

  private static String decimal(double seconds) {
    return Messages.decimal(seconds, 3);
  }
}
