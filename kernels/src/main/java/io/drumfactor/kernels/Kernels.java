package io.drumfactor.kernels;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.backend.MicroKernels;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.simd.WarmUp;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The front door: a choice of backend and threads. Immutable and thread-safe. The element-wise
 * steps run on the calling thread.
 *
 * {@snippet :
 * Shape shape = new Shape(25, 3000, 4, 50);
 * float[] model = new float[shape.dataSize()];
 * Kernels.auto().convolver(shape).convolve(templates, activations, model);
 * }
 */
public final class Kernels {
  /** The least value that {@link #multiplyAndFloor} leaves: products of two are not denormal. */
  public static final float FLOOR = Rows.FLOOR;

  private static final AtomicBoolean TOLD_OF_FALLBACK = new AtomicBoolean();

  private final @Nullable Backend forced;
  private final @Nullable Convolution convolution;
  private final Workers workers;
  private final boolean vectors;
  private final ArraySteps steps;

  private Kernels(@Nullable Backend forced, @Nullable Convolution convolution, Workers workers) {
    this.forced = forced;
    this.convolution = convolution;
    this.workers = workers;
    vectors = forced != Backend.SCALAR && Backend.SIMD.obstacle().isEmpty();
    steps = new ArraySteps(MicroKernels.elements(vectors));
  }

  /**
   * The best backend for each shape, on the calling thread. Where the Vector API is missing, a
   * warning to the {@link System.Logger} {@code io.drumfactor} says once how to get it.
   */
  public static Kernels auto() {
    var obstacle = Backend.SIMD.obstacle();
    if (obstacle.isPresent() && !TOLD_OF_FALLBACK.getAndSet(true)) {
      System.getLogger("io.drumfactor")
          .log(
              System.Logger.Level.WARNING,
              "drumfactor runs without its fast path, because " + obstacle.get());
    }
    return new Kernels(null, null, Workers.callerOnly());
  }

  /**
   * One backend for everything, on the calling thread. It never falls back.
   *
   * @throws UnsupportedOperationException with the reason, if the backend cannot run here
   */
  public static Kernels of(Backend backend) {
    if (backend.obstacle().isPresent()) {
      throw new UnsupportedOperationException(
          "the " + backend + " backend is " + backend.describe());
    }
    return new Kernels(backend, null, Workers.callerOnly());
  }

  /**
   * Runs the vector code of these ways, in their order, on tiny arrays, so that the JIT compiles it
   * while your program does something else. Call it on a thread of its own at the start. It pays
   * only with the early compilation flags that the manual's page on embedding lists.
   */
  public static void warmUp(Convolution... ways) {
    if (Backend.SIMD.obstacle().isEmpty()) {
      for (Convolution way : ways) {
        WarmUp.run(way);
      }
    }
  }

  /** The same choices, on threads that stay yours to close. */
  public Kernels on(Workers workers) {
    return new Kernels(forced, convolution, Objects.requireNonNull(workers));
  }

  /**
   * The same backend and threads, with one way of summing for every shape. Otherwise each shape
   * takes the faster.
   *
   * @throws UnsupportedOperationException with the reason, for an FFT without the SIMD backend
   */
  public Kernels using(Convolution convolution) {
    if (convolution == Convolution.FFT && forced != null && forced != Backend.SIMD) {
      throw new UnsupportedOperationException(
          "convolution by FFT runs on the simd backend, not on " + forced);
    } else if (convolution == Convolution.FFT && Backend.SIMD.obstacle().isPresent()) {
      throw new UnsupportedOperationException(
          "convolution by FFT needs the simd backend, which is " + Backend.SIMD.describe());
    }
    return new Kernels(forced, Objects.requireNonNull(convolution), workers);
  }

  /** Whether the element-wise steps run on the Vector API. */
  public boolean usesVectors() {
    return vectors;
  }

  /** The threads that the products run on. */
  public Workers workers() {
    return workers;
  }

  /** Prepares the three products for one shape. */
  public Convolver convolver(Shape shape) {
    return new Convolver(shape, Route.choose(shape, forced, convolution), workers);
  }

  /**
   * The matrix product C[rows,columns] = A[rows,depth] B[depth,columns]. It allocates scratch space
   * on each call; in a loop, keep a {@link #convolver} with one lag instead.
   */
  public void multiply(int rows, int columns, int depth, float[] a, float[] b, float[] c) {
    Shape shape = new Shape(rows, columns, depth, 1);
    if (a.length != shape.templatesSize()) {
      throw new IllegalArgumentException(
          "A must hold " + rows + " x " + depth + " values, not " + a.length);
    }
    float[] templates = new float[a.length];
    for (int i = 0; i < a.length; i++) {
      templates[i % depth * rows + i / depth] = a[i];
    }
    convolver(shape).convolve(templates, b, c);
  }

  /**
   * Replaces the model Y by X / Y. Y is raised by 1e-12 and the ratio by 1e-18, so neither is 0.
   */
  public void ratio(float[] data, float[] model) {
    checkSameLength(data, model);
    steps.ratio(data, 0, model, data.length, new float[Elements.STEP]);
  }

  /** The generalised Kullback-Leibler divergence Σ X ln(X / Y) − X + Y, summed in double. */
  public double divergence(float[] data, float[] model) {
    checkSameLength(data, model);
    return steps.divergence(data, model);
  }

  /** A multiplicative update on [from, to): values = max(values · gains / divisors, FLOOR). */
  public void multiplyAndFloor(float[] values, float[] gains, float[] divisors, int from, int to) {
    checkSameLength(values, gains);
    checkSameLength(values, divisors);
    Objects.checkFromToIndex(from, to, values.length);
    steps.multiplyAndFloor(values, gains, divisors, from, to);
  }

  /** out = 1 / (1 + exp(−in)) on [from, to), with in clamped to ±40. The arrays may be the same. */
  public void sigmoid(float[] in, float[] out, int from, int to) {
    logistic(in, out, from, to, 1);
  }

  /** out = exp(in) on [from, to), with in clamped to ±40. The arrays may be the same. */
  public void exp(float[] in, float[] out, int from, int to) {
    logistic(in, out, from, to, 0);
  }

  private void logistic(float[] in, float[] out, int from, int to, float offset) {
    checkSameLength(in, out);
    Objects.checkFromToIndex(from, to, in.length);
    steps.logistic(in, out, from, to, offset);
  }

  private static void checkSameLength(float[] one, float[] other) {
    if (one.length != other.length) {
      throw new IllegalArgumentException(
          "arrays must be equally long, not " + one.length + " and " + other.length);
    }
  }
}
