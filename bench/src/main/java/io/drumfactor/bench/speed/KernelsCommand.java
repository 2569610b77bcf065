package io.drumfactor.bench.speed;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.kernels.Backend;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Sets the kernels' speed against what the CPU can do at best. */
@Command(
    name = "kernels",
    description = "Time the three kernels, in GFLOP/s and as a share of one core's FMA peak.",
    showDefaultValues = true)
public final class KernelsCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(names = "--shape", description = "mel, stft, long, nmf or nmf53.")
  Workload shape = Workload.MEL;

  @Option(names = "--backend", description = "simd, blas or scalar.")
  Backend backend = Backend.SIMD;

  @Option(names = "--threads", description = "Threads for the kernels.")
  int threads = 1;

  @Option(names = "--millis", description = "Length of each JMH iteration.")
  int millis = 300;

  @Override
  public Integer call() throws RunnerException {
    if (threads < 1) {
      throw new BadInputException("--threads must be at least 1, not " + threads);
    }
    Jmh.require(Backend.SIMD);
    Jmh.require(backend);
    var kernels =
        Jmh.options(KernelBenchmark.class, millis)
            .param("shape", shape.name())
            .param("backend", backend.name())
            .param("threads", Integer.toString(threads));
    PrintWriter out = spec.commandLine().getOut();
    out.printf("%s on %s (%s), threads: %d%n", shape.shape(), backend, backend.describe(), threads);

    RunResult fma = Jmh.run(Jmh.options(FmaPeakBenchmark.class, millis)).iterator().next();
    // The fastest iteration, since a peak that is too low would flatter the kernels.
    double peak = FmaPeakBenchmark.flops() / fma.getPrimaryResult().getStatistics().getMin();
    out.printf(Locale.ROOT, "%-22s %7.1f GFLOP/s%n", "FMA peak of one core", peak);
    for (RunResult result : Jmh.run(kernels)) {
      double passMillis = Jmh.time(result);
      double gigaflops = shape.flops() / passMillis / 1e6;
      out.printf(
          Locale.ROOT,
          "%-9s %9.3f ms %7.1f GFLOP/s %4.0f%% of the peak%n",
          result.getPrimaryResult().getLabel(),
          passMillis,
          gigaflops,
          100 * gigaflops / peak);
    }
    return 0;
  }
}
