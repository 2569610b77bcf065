package io.drumfactor.bench.speed;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.select.SimdSupport;
import io.drumfactor.nativeconfig.CpuKind;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Measures the table from which {@code auto} chooses a backend for plain matrix products. */
@Command(
    name = "crossover",
    description = "Time matrix products on simd and blas, as a table for DRUMFACTOR_CROSSOVER.",
    showDefaultValues = true)
@SuppressWarnings("NullAway.Init") // picocli sets the options.
public final class CrossoverCommand implements Callable<Integer> {
  private static final String HEADER = "cpu\tbins\tframes\tcomponents\tsimd_ms\tblas_ms";

  @Spec CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The table to write.")
  Path output;

  @Option(names = "--bins", split = ",", paramLabel = "N", description = "Rows of the data.")
  int[] bins = {48, 1025};

  @Option(names = "--frames", split = ",", paramLabel = "T", description = "Its columns.")
  int[] frames = {500, 6000};

  @Option(names = "--components", split = ",", paramLabel = "K", description = "Templates.")
  int[] components = {3, 13, 53, 200};

  @Option(names = "--millis", description = "Length of each JMH iteration.")
  int millis = 170;

  @Override
  public Integer call() throws IOException, RunnerException {
    Jmh.require(Backend.SIMD);
    Jmh.require(Backend.BLAS);
    List<Shape> grid = grid();
    String cpu = CpuKind.of(SimdSupport.bits());
    PrintWriter out = spec.commandLine().getOut();
    try (var table = Files.newBufferedWriter(output)) {
      table.write(HEADER + "\n");
      out.println(HEADER);
      for (Shape shape : grid) {
        String row =
            String.format(
                Locale.ROOT,
                "%s\t%d\t%d\t%d\t%.4g\t%.4g",
                cpu,
                shape.bins(),
                shape.frames(),
                shape.components(),
                time(shape, Backend.SIMD),
                time(shape, Backend.BLAS));
        table.write(row + "\n");
        out.println(row);
      }
    }
    return 0;
  }

  private List<Shape> grid() {
    List<Shape> grid = new ArrayList<>();
    try {
      for (int n : bins) {
        for (int t : frames) {
          for (int k : components) {
            grid.add(new Shape(n, t, k, 1));
          }
        }
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
    return grid;
  }

  private double time(Shape shape, Backend backend) throws RunnerException {
    var options =
        Jmh.options(CrossoverBenchmark.class, millis)
            .param("backend", backend.name())
            .param("bins", Integer.toString(shape.bins()))
            .param("frames", Integer.toString(shape.frames()))
            .param("components", Integer.toString(shape.components()));
    return Jmh.time(Jmh.run(options).iterator().next());
  }
}
