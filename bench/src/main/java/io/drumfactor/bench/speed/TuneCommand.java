package io.drumfactor.bench.speed;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.product.Blocking;
import io.drumfactor.kernels.simd.Lanes;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bench tune}. Everything is timed on one thread, so the choice holds for any number. */
@Command(
    name = "tune",
    description =
        "Search for this CPU's best block sizes, and for where OpenBLAS wins. Takes about five minutes.")
public final class TuneCommand implements Callable<Integer> {
  private static final String SIMD = Backend.SIMD.toString();

  /** A deep, a wide and a fat product, and a network's layer. */
  private static final List<Trial> WORK =
      List.of(
          Trial.iteration("nmfd", Workload.MEL, SIMD, 1),
          Trial.iteration("nmfd", Workload.STFT, SIMD, 1),
          Trial.iteration("nmfd", Workload.NMF64, SIMD, 1),
          Trial.layer("128x450", SIMD));

  @Spec CommandSpec spec;

  @Option(
      names = "--millis",
      paramLabel = "MS",
      description = "The length of each JMH iteration (default: ${DEFAULT-VALUE}).")
  int millis = 120;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "Where the crossover's table goes (default: bench/results).")
  Path folder = Path.of("bench", "results");

  @Override
  public Integer call() throws IOException {
    Jmh jmh = new Jmh(millis, List.of());
    if (Backend.SIMD.obstacle().isPresent()) {
      throw new BadInputException("the simd backend is " + Backend.SIMD.describe());
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Machine machine = Machine.current();
    out().println(machine.describe());
    BlockSearch.Found found =
        new BlockSearch(Lanes.LANES, row -> time(jmh, row)).from(Lanes.builtInRow());
    out()
        .println(
            found.gain() == 1
                ? "No row beats the built-in one by more than the noise."
                : String.format(
                    Locale.ROOT,
                    "The best row is %.2f times as fast as the built-in one.",
                    found.gain()));
    List<String> settings = new ArrayList<>(List.of(Blocking.VARIABLE + "=" + found.row().row()));
    if (Backend.BLAS.obstacle().isEmpty()) {
      Path table = crossover(jmh, machine, found.row()).toAbsolutePath();
      settings.add("DRUMFACTOR_CROSSOVER='" + table.toString().replace("'", "'\\''") + "'");
    } else {
      out().println("Skipping the crossover, as blas is " + Backend.BLAS.describe());
    }
    out().println("To use what was found:");
    settings.forEach(setting -> out().println("  export " + setting));
    return 0;
  }

  /** The geometric mean of the fastest iterations, which other work on the machine moves least. */
  private double time(Jmh jmh, Blocking row) throws IOException {
    double logs = 0;
    for (Trial trial : WORK) {
      logs += Math.log(Jmh.fastest(jmh.run(trial.with(row))));
    }
    double mean = Math.exp(logs / WORK.size());
    out().printf(Locale.ROOT, "%-40s %8.3f ms%n", row.row(), mean).flush();
    return mean;
  }

  private Path crossover(Jmh jmh, Machine machine, Blocking row) throws IOException {
    out().println("Timing simd against blas");
    List<Timing> timings = new ArrayList<>();
    for (Trial trial : Crossover.trials()) {
      timings.add(trial.timing(Jmh.fastest(jmh.run(trial.with(row))), 0));
    }
    return Crossover.save(machine, timings, folder);
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }
}
