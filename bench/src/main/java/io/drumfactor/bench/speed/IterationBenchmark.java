package io.drumfactor.bench.speed;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.method.SigmoidalNmfd;
import io.drumfactor.nmf.method.SparseNmfd;
import io.drumfactor.nmf.model.Logits;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.solver.DataPasses;
import io.drumfactor.nmf.solver.NmfdSolver;
import io.drumfactor.nmf.solver.Objective;
import io.drumfactor.nmf.solver.SigmoidSchedule;
import io.drumfactor.nmf.solver.SigmoidSolver;
import io.drumfactor.nmf.solver.Solver;
import java.util.Locale;
import java.util.SplittableRandom;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One warm iteration of each method. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsPrepend = {Jmh.VECTOR_API, Jmh.NATIVE_ACCESS, Jmh.QUIET_UNSAFE})
public class IterationBenchmark {
  /** The defaults of {@code decompose}. */
  private static final SigmoidSchedule SCHEDULE = SigmoidalNmfd.schedule(Options.NONE);

  private static final int MIDDLE_STAGE = SCHEDULE.iterations() / 8;

  @Param({"nmfd", "sigmoid", "sparse", "single-hit", "accelerated", "beta-0", "beta-0.5", "beta-2"})
  public String method;

  @Param("auto")
  public String backend;

  @Param("1")
  public int threads;

  @Param("mel")
  public String shape;

  private Kernels kernels;
  private Problem start;
  private Model model;
  private Solver solver;

  @Setup
  public void start() {
    Shape sizes = Workload.valueOf(shape.toUpperCase(Locale.ROOT)).shape();
    kernels = Ways.kernels(backend).on(Workers.start(threads));
    start = new Problem(sizes);
    model = new Model(sizes, start.data, start.templates.clone(), start.activations.clone());
    solver =
        switch (method) {
          case "nmfd" -> NmfdSolver.plain(model, kernels);
          case "accelerated" -> NmfdSolver.plain(model, kernels).accelerated(true);
          case "beta-0" -> withBeta(0);
          case "beta-0.5" -> withBeta(0.5);
          case "beta-2" -> withBeta(2);
          case "sparse" -> NmfdSolver.plain(model, kernels).sparse(SparseNmfd.SPARSITY.usual(), 0);
          case "single-hit" -> NmfdSolver.plain(model, kernels).singleHit(1e-3);
          case "sigmoid" -> sigmoidAfterFirstStage();
          default -> throw new IllegalArgumentException("there is no method " + method);
        };
  }

  /** Thousands of iterations on end would take the factors where no real run goes. */
  @Setup(Level.Iteration)
  public void reset() {
    System.arraycopy(start.templates, 0, model.templates(), 0, start.templates.length);
    System.arraycopy(start.activations, 0, model.activations(), 0, start.activations.length);
    if (method.equals("sigmoid")) {
      solver = sigmoidAfterFirstStage();
    }
  }

  private Solver withBeta(double beta) {
    boolean masked = Objective.needsMask(beta, Observations.of(model), model.shape().lags());
    return new NmfdSolver(
        model, DataPasses.of(model, kernels), Objective.unpenalised(beta, masked), true);
  }

  private Solver sigmoidAfterFirstStage() {
    SplittableRandom random = new SplittableRandom(1);
    Logits logits =
        new Logits(
            Rows.uniform(start.activations.length, -5, -4, random),
            Rows.filled(model.shape().components(), 2));
    Solver sigmoid =
        new SigmoidSolver(model, logits, SCHEDULE, random, DataPasses.of(model, kernels));
    for (int index = 0; index < MIDDLE_STAGE; index++) {
      sigmoid.iterate(index);
    }
    return sigmoid;
  }

  @TearDown
  public void stop() {
    kernels.workers().close();
  }

  @Benchmark
  public double iterate() {
    return solver.iterate(MIDDLE_STAGE);
  }
}
