package io.drumfactor.nmf.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.testing.Matrices;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolverTest {
  @Property(seed = "11", tries = 60)
  void theLossNeverRisesUnderNmfd(
      @ForAll @IntRange(min = 1, max = 20) int bins,
      @ForAll @IntRange(min = 1, max = 90) int frames,
      @ForAll @IntRange(min = 1, max = 4) int components,
      @ForAll @IntRange(min = 1, max = 25) int lags,
      @ForAll boolean hasZeros,
      @ForAll int seed) {
    Model model = Matrices.randomModel(new Shape(bins, frames, components, lags), seed);
    float[] data = model.data();
    for (int i = 0; hasZeros && i < data.length; i++) {
      data[i] = data[i] < 0.7 ? 0 : data[i];
    }
    double[] loss = NmfdSolver.plain(model, Kernels.auto()).solve(20);
    double rounding = 1e-6 * data.length;
    for (int i = 1; i < loss.length; i++) {
      assertThat(loss[i]).isBetween(-rounding, loss[i - 1] + rounding);
    }
  }

  @Test
  void theSparseLossCountsItsWeightOncePerLag() {
    Model model = Matrices.randomModel(new Shape(5, 40, 2, 6), 1);
    double[] activations = Matrices.widen(model.activations());
    double expected =
        Matrices.divergence(model, activations) + 0.25 * 6 * Arrays.stream(activations).sum();
    assertThat(NmfdSolver.plain(model, Kernels.auto()).sparse(0.25, 0).iterate(0))
        .isCloseTo(expected, withinPercentage(0.001));
  }

  @Test
  void theSparseWarmUpLeavesThePenaltyOut() {
    Model warmed = Matrices.randomModel(new Shape(5, 40, 2, 6), 1);
    Model unpenalised = Matrices.randomModel(warmed.shape(), 1);
    Solver warming = NmfdSolver.plain(warmed, Kernels.auto()).sparse(0.25, 1);
    Solver reference = NmfdSolver.plain(unpenalised, Kernels.auto()).sparse(0, 0);
    warming.iterate(0);
    reference.iterate(0);
    assertThat(warmed.activations()).isEqualTo(unpenalised.activations());
    warming.iterate(1);
    reference.iterate(1);
    for (int i = 0; i < warmed.activations().length; i++) {
      assertThat(warmed.activations()[i]).isLessThan(unpenalised.activations()[i]);
    }
  }

  /** On scalar, because the Vector API boxes until it has been compiled. */
  @ParameterizedTest
  @EnumSource
  void aWarmIterationAllocatesNothing(Nmf.Method method) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] allocated = new long[40];
    int[] done = {0};
    Nmf.builder()
        .method(method)
        .components(3)
        .lags(method.takesLags() ? 20 : 1)
        .iterations(allocated.length)
        .tolerance(0)
        .accelerate(true)
        .kernels(Kernels.of(Backend.SCALAR))
        .progress(share -> allocated[done[0]++] = threads.getCurrentThreadAllocatedBytes())
        .build()
        .fit(Matrices.lowRank(7, 70, 5, 2), 7, 70);

    // The JVM itself allocates now and then, as it links and compiles.
    assertThat(IntStream.range(4, done[0]).mapToLong(i -> allocated[i] - allocated[i - 4]).min())
        .hasValue(0);
  }
}
