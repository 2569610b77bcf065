package io.drumfactor.kernels;

import static io.drumfactor.kernels.Definitions.assertClose;
import static io.drumfactor.kernels.Definitions.widen;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.ErrorBound;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.RowStep;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.pass.Weighting;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.incubator.vector.FloatVector;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs once per vector width; native-config runs it again on BLAS. */
class ConvolverTest {
  private static final Backend BACKEND =
      Backend.valueOf(System.getProperty("test.backend", "SIMD"));

  private static final List<Convolution> WAYS =
      BACKEND == Backend.SIMD ? List.of(Convolution.values()) : List.of(Convolution.DIRECT);

  static Stream<Arguments> awkwardCases() {
    return awkwardShapes().stream()
        .flatMap(shape -> WAYS.stream().map(way -> Arguments.of(shape, way)));
  }

  /** Between them they take every tile, and a transform of each kind. */
  static Stream<Arguments> hotCases() {
    return Stream.of(
            new Shape(25, 1136, 4, 20), new Shape(32, 1136, 1, 8), new Shape(32, 1136, 1, 50))
        .flatMap(shape -> WAYS.stream().map(way -> Arguments.of(shape, way)));
  }

  static List<Shape> awkwardShapes() {
    return List.of(
        new Shape(1, 1, 1, 1),
        new Shape(4, 15, 2, 3),
        new Shape(5, 64, 5, 1),
        new Shape(6, 65, 1, 17),
        new Shape(7, 3, 3, 50),
        new Shape(25, 511, 4, 50),
        new Shape(26, 513, 13, 1),
        new Shape(131, 1031, 3, 8),
        new Shape(67, 504, 3, 50),
        new Shape(3, 1013, 2, 601),
        new Shape(1301, 17, 2, 2),
        new Shape(2, 26003, 2, 7),
        new Shape(9, 40, 530, 1),
        new Shape(33, 2100, 3, 1),
        new Shape(17, 1700, 9, 16),
        new Shape(15, 207, 2, 129),
        new Shape(650, 330, 7, 1));
  }

  @Test
  void runsOnTheBackendAndWidthThatWereAskedFor() {
    assertThat(Kernels.of(BACKEND).convolver(new Shape(2, 2, 2, 2)).backend()).isEqualTo(BACKEND);
    int bits = Integer.parseInt(Backend.SIMD.describe().replaceAll("\\D", ""));
    // A JVM that is held to a width prefers it, unless the CPU has none so wide.
    int preferred = Math.min(512, FloatVector.SPECIES_PREFERRED.vectorBitSize());
    assertThat(bits).isEqualTo(Boolean.getBoolean("drumfactor.test.emulate512") ? 512 : preferred);
    assertThat(bits).isLessThanOrEqualTo(Integer.getInteger("test.bits", 512));
  }

  @ParameterizedTest
  @MethodSource("awkwardCases")
  void productsMatchTheirDefinitions(Shape shape, Convolution way) {
    Definitions given = new Definitions(shape, 1);
    for (Backend backend : List.of(BACKEND, Backend.SCALAR)) {
      Convolution used = backend == BACKEND ? way : Convolution.DIRECT;
      Convolver convolver = Kernels.of(backend).using(used).convolver(shape);
      assertThat(convolver.convolution()).isEqualTo(used);
      // Twice, so that whatever the first round leaves in the scratch space shows.
      for (int round = 0; round < 2; round++) {
        float[][] results = products(convolver, given);
        assertClose(backend + " convolution", results[0], given.model, used);
        assertClose(backend + " transposed", results[1], given.transposed, used);
        assertClose(backend + " gradient", results[2], given.gradient, used);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("awkwardCases")
  void fusedPassesMatchTheScalarSteps(Shape shape, Convolution way) {
    Definitions given = new Definitions(shape, 2);
    Kernels scalar = Kernels.of(Backend.SCALAR);
    Convolver reference = scalar.convolver(shape);
    float[] ratio = new float[shape.dataSize()];
    float[] transposed = new float[shape.activationsSize()];
    float[] gradient = new float[shape.templatesSize()];
    reference.convolve(given.templates, given.activations, ratio);
    double divergence = scalar.divergence(given.data, ratio);
    scalar.ratio(given.data, ratio);
    reference.transpose(given.templates, ratio, transposed);
    reference.gradient(ratio, given.activations, gradient);

    float[][] fused = products(Kernels.of(BACKEND).using(way).convolver(shape), given);
    assertClose("transposed ratio", fused[3], widen(transposed), way);
    assertClose("transposed ratio with divergence", fused[4], widen(transposed), way);
    assertClose("gradient of ratio", fused[5], widen(gradient), way);
    assertThat((double) fused[6][0]).isCloseTo(divergence, withinPercentage(0.002));

    // Σ (1 - R) Y_k is the transposed convolution of 1 - R, met with that component's activations.
    float[] gains = new float[shape.components()];
    Kernels.of(BACKEND)
        .using(way)
        .convolver(shape)
        .gainGradient(given.data, given.templates, given.activations, gains);
    float[] ones = new float[ratio.length];
    Arrays.fill(ones, 1);
    float[] mass = new float[transposed.length];
    reference.transpose(given.templates, ones, mass);
    double[] expected = new double[gains.length];
    for (int i = 0; i < mass.length; i++) {
      expected[i / shape.frames()] += ((double) mass[i] - transposed[i]) * given.activations[i];
    }
    assertClose("gain gradient", gains, expected);
  }

  @Property(seed = "7", tries = 40)
  void theThreeProductsAreAdjoint(
      @ForAll @IntRange(min = 1, max = 40) int bins,
      @ForAll @IntRange(min = 1, max = 600) int frames,
      @ForAll @IntRange(min = 1, max = 7) int components,
      @ForAll @IntRange(min = 1, max = 33) int lags) {
    Definitions given = new Definitions(new Shape(bins, frames, components, lags), 3);
    for (Convolution way : WAYS) {
      float[][] results = products(Kernels.of(BACKEND).using(way).convolver(given.shape), given);
      double expected = dot(results[0], given.data);
      assertThat(dot(given.activations, results[1])).isCloseTo(expected, withinPercentage(0.001));
      assertThat(dot(given.templates, results[2])).isCloseTo(expected, withinPercentage(0.001));
    }
  }

  @ParameterizedTest
  @MethodSource("awkwardCases")
  void anyNumberOfThreadsGivesTheSameBits(Shape shape, Convolution way) {
    Definitions given = new Definitions(shape, 4);
    float[][] alone = products(Kernels.of(BACKEND).using(way).convolver(shape), given);
    for (int threads : new int[] {2, 5}) {
      try (Workers workers = Workers.start(threads)) {
        assertThat(products(Kernels.of(BACKEND).using(way).on(workers).convolver(shape), given))
            .isDeepEqualTo(alone);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("awkwardCases")
  void aCopyOfTheDataAndASweepChangeNoBit(Shape shape, Convolution way) {
    Definitions given = new Definitions(shape, 6);
    float[][] expected = products(Kernels.of(BACKEND).using(way).convolver(shape), given);
    Passes passes = new Route(BACKEND, way).passes(List.of(shape), Workers.callerOnly());
    Data held = passes.hold(given.data);
    assertThat(held.tiles()).isNotNull();
    float[] gains = new float[shape.activationsSize()];
    float[] gradient = new float[shape.templatesSize()];
    Term ofGains =
        new Term(
            given.templates, given.activations, new Target(ErrorBound.NONE, gains), Target.NONE);
    Term ofGradient =
        new Term(
            given.templates, given.activations, Target.NONE, new Target(ErrorBound.NONE, gradient));
    int[] updates = new int[gains.length];
    RowStep update =
        new RowStep(
            shape,
            Workers.callerOnly(),
            (row, from, to) -> IntStream.range(from, to).map(i -> ++updates[i]).sum());

    double divergence =
        passes.alternate(
            Pass.of(held, Weighting.RATIO, true, ofGains),
            update,
            Pass.of(held, Weighting.RATIO, false, ofGradient));

    assertThat(updates).containsOnly(1);
    assertThat(gains).isEqualTo(expected[4]);
    assertThat(gradient).isEqualTo(expected[5]);
    assertThat((float) divergence).isEqualTo(expected[6][0]);
  }

  @Tag("compiled")
  @ParameterizedTest
  @MethodSource("hotCases")
  void compiledPassesAllocateNothing(Shape shape, Convolution way) {
    Definitions given = new Definitions(shape, 5);
    Convolver convolver = Kernels.of(BACKEND).using(way).convolver(given.shape);
    float[] transposed = new float[given.shape.activationsSize()];
    float[] gradient = new float[given.shape.templatesSize()];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = Long.MAX_VALUE;
    for (int round = 0; round < 10_000 && allocated > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      convolver.transposeRatioWithDivergence(
          given.data, given.templates, given.activations, transposed);
      convolver.gradientOfRatio(given.data, given.templates, given.activations, gradient);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isZero();
  }

  @Test
  void multipliesMatrices() {
    float[] product = new float[4];
    Kernels.of(BACKEND)
        .multiply(
            2, 2, 3, new float[] {1, 2, 3, 4, 5, 6}, new float[] {7, 8, 9, 10, 11, -12}, product);
    assertThat(product).containsExactly(58, -8, 139, 10);
  }

  @Test
  void wrongArraysAreRefusedWithBothShapes() {
    Convolver convolver = Kernels.of(BACKEND).convolver(new Shape(2, 3, 2, 1));
    float[] square = new float[6];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> convolver.convolve(new float[5], new float[6], square))
        .withMessage("the templates [K,N,L] must hold 4 values at N=2 T=3 K=2 L=1, not 5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> convolver.convolve(new float[4], square, square))
        .withMessageContaining("written over");
    assertThatIllegalArgumentException().isThrownBy(() -> new Shape(1, 0, 1, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Shape(1 << 16, 1 << 16, 1, 1).dataSize());
  }

  private static float[][] products(Convolver convolver, Definitions given) {
    int h = given.activations.length;
    int w = given.templates.length;
    float[][] results = {
      new float[given.data.length],
      new float[h],
      new float[w],
      new float[h],
      new float[h],
      new float[w],
      new float[1]
    };
    for (float[] result : results) {
      Arrays.fill(result, Float.NaN);
    }
    convolver.convolve(given.templates, given.activations, results[0]);
    convolver.transpose(given.templates, given.data, results[1]);
    convolver.gradient(given.data, given.activations, results[2]);
    convolver.transposeRatio(given.data, given.templates, given.activations, results[3]);
    results[6][0] =
        (float)
            convolver.transposeRatioWithDivergence(
                given.data, given.templates, given.activations, results[4]);
    convolver.gradientOfRatio(given.data, given.templates, given.activations, results[5]);
    return results;
  }

  private static double dot(float[] one, float[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += (double) one[i] * other[i];
    }
    return sum;
  }
}
