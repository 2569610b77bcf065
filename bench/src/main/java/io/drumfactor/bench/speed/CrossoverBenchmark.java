package io.drumfactor.bench.speed;

import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.solver.NmfdSolver;
import io.drumfactor.nmf.solver.Solver;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A Kullback-Leibler iteration at one lag, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsPrepend = {Jmh.VECTOR_API, Jmh.NATIVE_ACCESS, Jmh.QUIET_UNSAFE})
public class CrossoverBenchmark {
  @Param({"simd", "blas"})
  public String backend;

  @Param({"48", "1025"})
  public int bins;

  @Param({"500", "6000"})
  public int frames;

  @Param({"3", "13", "64", "256"})
  public int components;

  private Solver solver;

  @Setup(Level.Iteration)
  public void start() {
    Shape shape = new Shape(bins, frames, components, 1);
    Problem problem = new Problem(shape);
    Model model = new Model(shape, problem.data, problem.templates, problem.activations);
    solver = NmfdSolver.plain(model, Ways.kernels(backend));
    solver.iterate(0);
  }

  @Benchmark
  public double iteration() {
    return solver.iterate(1);
  }
}
