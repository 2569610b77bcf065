package io.drumfactor.bench.speed;

import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.product.Blocking;
import java.util.List;
import java.util.Map;

/**
 * One benchmark with one set of parameters: the work of one fork.
 *
 * @param benchmark the method's full name
 * @param flops the floating-point operations in a call, or 0 where they are not counted
 */
record Trial(
    Key key, String benchmark, Map<String, String> parameters, InstructionSet set, double flops) {
  private static final int PASSES_PER_ITERATION = 4;
  private static final InstructionSet BEST = InstructionSet.BEST;

  static Trial peak(InstructionSet set) {
    return new Trial(
        new Key(Suite.PEAK, "fma", Key.NONE, Key.NONE, set.name(), 1),
        FmaPeakBenchmark.class.getName() + ".fma",
        Map.of(),
        set,
        FmaPeakBenchmark.FLOPS);
  }

  static Trial kernel(
      String kernel, Workload shape, String backend, InstructionSet set, int threads) {
    return new Trial(
        new Key(Suite.KERNELS, kernel, shape.toString(), backend, set.name(), threads),
        KernelBenchmark.class.getName() + "." + kernel,
        Map.of("shape", shape.toString(), "backend", backend, "threads", Integer.toString(threads)),
        set,
        pass(shape.shape()));
  }

  static Trial iteration(String method, Workload shape, String backend, int threads) {
    return new Trial(
        new Key(Suite.ITERATIONS, method, shape.toString(), backend, BEST.name(), threads),
        IterationBenchmark.class.getName() + ".iterate",
        Map.of(
            "method",
            method,
            "shape",
            shape.toString(),
            "backend",
            backend,
            "threads",
            Integer.toString(threads)),
        BEST,
        passes(method) * pass(shape.shape()));
  }

  /** Of the data's size. The two-sided updates have six, and least squares at one lag has two. */
  private static int passes(String method) {
    return method.equals("beta-2") ? 2 : method.startsWith("beta") ? 6 : PASSES_PER_ITERATION;
  }

  static Trial terms(String shape, int threads) {
    return new Trial(
        new Key(Suite.TERMS, "update", shape, Ways.AUTO, BEST.name(), threads),
        TermsBenchmark.class.getName() + ".update",
        Map.of("shape", shape, "threads", Integer.toString(threads)),
        BEST,
        3 * TermsBenchmark.terms(shape).stream().mapToDouble(Trial::pass).sum());
  }

  static Trial layer(String shape, String backend) {
    return new Trial(
        new Key(Suite.LAYERS, "residual", shape, backend, BEST.name(), 1),
        LayerBenchmark.class.getName() + ".run",
        Map.of("shape", shape, "backend", backend),
        BEST,
        LayerBenchmark.flops(shape));
  }

  /** The same, as a part of another suite. */
  Trial in(Suite suite) {
    return new Trial(
        new Key(suite, key.name(), key.shape(), key.backend(), key.set(), key.threads()),
        benchmark,
        parameters,
        set,
        flops);
  }

  /** The same, in a fork that uses this row of block sizes. */
  Trial with(Blocking row) {
    String flag = "-D" + Blocking.PROPERTY + "=" + row.row();
    return new Trial(
        key, benchmark, parameters, new InstructionSet(set.name(), List.of(flag)), flops);
  }

  static Trial stft(String spectrum, int threads) {
    return new Trial(
        new Key(Suite.STFT, spectrum, StftBenchmark.SECONDS + "s", Key.NONE, BEST.name(), threads),
        StftBenchmark.class.getName() + ".analyse",
        Map.of("spectrum", spectrum, "threads", Integer.toString(threads)),
        BEST,
        0);
  }

  static Trial crossover(Shape shape, Backend backend) {
    String sizes = shape.bins() + "x" + shape.frames() + "x" + shape.components();
    return new Trial(
        new Key(Suite.CROSSOVER, "products", sizes, backend.toString(), BEST.name(), 1),
        CrossoverBenchmark.class.getName() + ".iteration",
        Map.of(
            "backend",
            backend.toString(),
            "bins",
            Integer.toString(shape.bins()),
            "frames",
            Integer.toString(shape.frames()),
            "components",
            Integer.toString(shape.components())),
        BEST,
        PASSES_PER_ITERATION * pass(shape));
  }

  /** One pass of any of the three kernels: 2NKLT. An FFT counts the same, though it does less. */
  private static double pass(Shape shape) {
    return 2.0 * shape.templatesSize() * shape.frames();
  }

  /** The result, given one core's peak in GFLOP/s, or 0 for none. */
  Timing timing(double millis, double peak) {
    double gigaflops = flops / millis / 1e6;
    return new Timing(
        key,
        millis,
        gigaflops,
        peak > 0 ? gigaflops / (peak * key.threads()) : 0,
        key.part() == Suite.STFT ? 1000 * StftBenchmark.SECONDS / millis : 0,
        0);
  }
}
