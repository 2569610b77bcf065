package io.drumfactor.bench.speed;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.nmf.method.KlFitter;
import io.drumfactor.nmf.model.Model;
import java.util.ArrayList;
import java.util.List;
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

/** One update of a model of two terms, drums and a band, at the shapes of real jobs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsPrepend = {Jmh.VECTOR_API, Jmh.NATIVE_ACCESS, Jmh.QUIET_UNSAFE})
public class TermsBenchmark {
  @Param({"picker", "stems"})
  public String shape;

  @Param("auto")
  public String backend;

  @Param("1")
  public int threads;

  private Kernels kernels;
  private KlFitter fitter;
  private final List<Model> models = new ArrayList<>();

  /** A passage of {@code transcribe}, or a segment of {@code separate} with six drums. */
  static List<Shape> terms(String shape) {
    return switch (shape) {
      case "picker" -> List.of(new Shape(50, 900, 8, 20), new Shape(50, 900, 10, 1));
      case "stems" -> List.of(new Shape(108, 1430, 6, 16), new Shape(108, 1430, 32, 1));
      default -> throw new IllegalArgumentException("there is no shape " + shape);
    };
  }

  @Setup(Level.Iteration)
  public void start() {
    kernels = Ways.kernels(backend).on(Workers.start(threads));
    float[] data = new Problem(terms(shape).getFirst()).data;
    models.clear();
    for (Shape term : terms(shape)) {
      Problem problem = new Problem(term);
      models.add(new Model(term, data, problem.templates, problem.activations));
    }
    fitter = new KlFitter(models, new KlFitter.Plan(0, false, true), kernels);
  }

  @TearDown(Level.Iteration)
  public void stop() {
    kernels.workers().close();
  }

  @Benchmark
  public double update() {
    double loss = fitter.update();
    for (Model model : models) {
      for (int k = 0; k < model.shape().components(); k++) {
        model.normaliseTemplate(k);
      }
    }
    return loss;
  }
}
