package io.drumfactor.bench.speed;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.backend.SimdSupport;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bench run}. */
@Command(name = "run", description = "Run the benchmarks, and save this CPU's results.")
public final class RunCommand implements Callable<Integer> {
  /** Eight warm-ups of this length outlast the C2 compiler. */
  private static final int QUICK_MILLIS = 250;

  private static final int FULL_MILLIS = 500;

  @Spec CommandSpec spec;

  @Option(names = "--full", description = "The whole grid, with longer iterations.")
  boolean full;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Some of: ${COMPLETION-CANDIDATES}. Other saved rows are kept.")
  List<Suite> only = new ArrayList<>();

  @Option(
      names = "--prof",
      paramLabel = "NAME",
      description = "A JMH profiler, such as gc or stack. Profiled times are not saved.")
  List<String> profilers = new ArrayList<>();

  @Option(
      names = "--audio",
      paramLabel = "FILE",
      description = "The recording for whole commands (default: a synthesised loop).")
  @Nullable Path audio;

  @Option(
      names = "--millis",
      paramLabel = "MS",
      description =
          "The length of each JMH iteration (default: "
              + QUICK_MILLIS
              + ", or "
              + FULL_MILLIS
              + " with --full).")
  @Nullable Integer millis;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "Where the results go (default: bench/results).")
  Path folder = Path.of("bench", "results");

  private final List<Timing> timings = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Jmh jmh =
        new Jmh(Objects.requireNonNullElse(millis, full ? FULL_MILLIS : QUICK_MILLIS), profilers);
    if (Backend.SIMD.obstacle().isPresent()) {
      throw new BadInputException("the simd backend is " + Backend.SIMD.describe());
    }
    Machine machine = Machine.current();
    Path file = folder.resolve(machine.stem() + ".tsv");
    // Bad input should show now, and not after minutes of measuring.
    Results earlier = !only.isEmpty() && Files.exists(file) ? Results.read(file) : null;
    if (audio != null && WholeCommands.seconds(audio) == 0) {
      throw new BadInputException(audio, "holds no sound");
    }
    if (profilers.isEmpty() && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    out().println(machine.describe());
    Load start = Load.now();
    try {
      measure(jmh);
    } finally {
      if (profilers.isEmpty() && !timings.isEmpty()) {
        Results results = new Results(machine, timings, Load.now().coresSince(start));
        (earlier == null ? results : results.over(earlier)).write(file);
        results.noise().ifPresent(cause -> out().println("This run was noisy: " + cause));
        out().println("Saved " + file);
      }
    }
    if (profilers.isEmpty()
        && timings.stream().anyMatch(timing -> timing.key().part() == Suite.CROSSOVER)) {
      Path table = Crossover.save(machine, timings, folder);
      out().println("Saved " + table + "; to use it, name it in DRUMFACTOR_CROSSOVER");
    }
    return 0;
  }

  private void measure(Jmh jmh) throws IOException, InterruptedException {
    Set<Suite> parts =
        only.isEmpty()
            ? EnumSet.range(Suite.PEAK, full ? Suite.CROSSOVER : Suite.LAYERS)
            : EnumSet.copyOf(only);
    Plan plan =
        new Plan(
            full,
            Machine.CORES,
            InstructionSet.upTo(System.getProperty("os.arch"), SimdSupport.bits()),
            backends());
    Map<InstructionSet, Double> peaks = new HashMap<>();
    for (Trial trial : plan.trials(parts)) {
      RunResult result = jmh.run(trial);
      if (trial.key().part() == Suite.PEAK) {
        // The fastest iteration, since a peak that is too low would flatter the kernels.
        Timing peak = trial.timing(Jmh.fastest(result), 0);
        peaks.put(trial.set(), peak.gigaflops());
        report(peak.withSpread(Jmh.fastest(result), Jmh.slowest(result)));
      } else {
        report(
            trial
                .timing(Jmh.median(result), peaks.getOrDefault(trial.set(), 0.0))
                .withSpread(Jmh.fastest(result), Jmh.slowest(result)));
      }
      Jmh.printProfiles(result, out());
    }
    if (parts.contains(Suite.COMMANDS)) {
      WholeCommands.time(full, audio, this::report);
    }
  }

  private List<Backend> backends() {
    List<Backend> backends = new ArrayList<>();
    for (Backend backend : Backend.values()) {
      if (backend.obstacle().isEmpty()) {
        backends.add(backend);
      } else {
        out().println("Skipping what needs " + backend + ", which is " + backend.describe());
      }
    }
    return backends;
  }

  private void report(Timing timing) {
    timings.add(timing);
    out().println(timing.line());
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }
}
