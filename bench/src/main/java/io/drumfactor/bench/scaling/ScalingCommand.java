package io.drumfactor.bench.scaling;

import io.drumfactor.bench.speed.Scratch;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.curve.Curves;
import io.drumfactor.kernels.array.Ranges;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench scaling}. */
@Command(
    name = "scaling",
    description = "Give each command's serial share, and its speed-up on 2, 4, 16 and 64 cores.")
public final class ScalingCommand implements Callable<Integer> {
  private static final List<Integer> CORES = List.of(2, 4, 16, 64);
  private static final int LOOP_SECONDS = 240;
  private static final String ROW = "%-12s%10s%8s%12s%12s%12s%12s%14s%12s%n";

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "The recording (default: a synthesised loop of four minutes).")
  @Nullable Path file;

  @Option(
      names = "--audio",
      paramLabel = "FILE",
      description = "The same, as `bench run` takes it.")
  @Nullable Path audio;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "COMMAND",
      description = "Some of decompose, transcribe and separate.")
  List<String> commands = List.of("decompose", "transcribe", "separate");

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Of each kind; the median counts (default: ${DEFAULT-VALUE}).")
  int runs = 3;

  private final int present = Runtime.getRuntime().availableProcessors();

  @Override
  public Integer call() throws IOException {
    Ranges.inRange("the runs", runs, 1, 1000);
    PrintWriter out = spec.commandLine().getOut();
    try (Scratch scratch = new Scratch()) {
      Path input = file != null ? file : audio != null ? audio : scratch.loop(LOOP_SECONDS);
      List<String> rows = new ArrayList<>();
      for (String command : commands) {
        rows.add(measure(new WarmRun(command, input, scratch.resolve("out"))));
      }
      out.printf(
          ROW,
          "command",
          "one core",
          "serial",
          "2 cores",
          "4 cores",
          "16 cores",
          "64 cores",
          "2, simulated",
          "collector");
      rows.forEach(out::print);
    }
    out.println(
        """

        * Simulated, as this machine has too few cores: measured task times are replayed with their
          dependencies. That ignores memory bandwidth, so real cores will gain less.
        Serial is the share of the work in its longest chain of dependent tasks. All runs are warm: they
        leave out the JVM's start and its compiler, and the collector's pauses, given for one core.""");
    out.flush();
    return 0;
  }

  private String measure(WarmRun run) {
    // The JIT compiles a loop only once it has run for long.
    for (int i = 0; i < 3; i++) {
      run.time(present);
    }
    double[] alone = new double[runs];
    double[] paused = new double[runs];
    double[] serial = new double[runs];
    double[][] real = new double[CORES.size()][runs];
    double[][] simulated = new double[CORES.size()][runs];
    // In turn, since a machine's speed drifts.
    for (int i = 0; i < runs; i++) {
      WarmRun.Time single = run.time(1);
      alone[i] = single.seconds();
      paused[i] = single.paused();
      for (int column = 0; column < CORES.size(); column++) {
        int cores = CORES.get(column);
        real[column][i] = cores <= present ? single.seconds() / run.time(cores).seconds() : 0;
        if (cores > present || column == 0 || column == CORES.size() - 1) {
          Trace trace = run.trace(cores);
          simulated[column][i] = (double) trace.total() / Replay.of(trace, cores);
          serial[i] = (double) trace.chain() / trace.total();
        }
      }
    }
    List<String> cells =
        new ArrayList<>(
            List.of(run.command(), median(alone, 1, 2) + " s", median(serial, 100, 1) + "%"));
    for (int column = 0; column < CORES.size(); column++) {
      boolean measured = CORES.get(column) <= present;
      cells.add(median(measured ? real[column] : simulated[column], 1, 2) + (measured ? " " : "*"));
    }
    cells.add(median(simulated[0], 1, 2) + "*");
    cells.add(median(paused, 1, 2) + " s");
    return String.format(Locale.ROOT, ROW, cells.toArray());
  }

  private static String median(double[] values, double scale, int places) {
    return Messages.decimal(scale * Curves.quantile(values, 0.5), places);
  }
}
