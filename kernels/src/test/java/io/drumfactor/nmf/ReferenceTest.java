package io.drumfactor.nmf;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.testing.Matrices;
import io.drumfactor.testing.Reference;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each method against float64, on both ways of summing. */
class ReferenceTest {
  private static final Shape SHAPE = new Shape(11, 150, 3, 24);
  private static final int ITERATIONS = 16;

  private final float[] data = Matrices.random(SHAPE.dataSize(), 1);
  private final float[] templates = Matrices.random(SHAPE.templatesSize(), 2);
  private final float[] activations = Matrices.random(SHAPE.activationsSize(), 3);
  private final Reference reference = new Reference(SHAPE, data, templates, activations);

  @ParameterizedTest
  @EnumSource(names = {"NMFD", "SPARSE", "SINGLE_HIT"})
  void multiplicativeMethods(Nmf.Method method) {
    for (int i = 0; i < ITERATIONS; i++) {
      reference.multiply(method == Nmf.Method.SPARSE ? 0.1 : 0, method == Nmf.Method.SINGLE_HIT);
    }
    check(Nmf.builder().method(method).activations(activations));
  }

  @Test
  void sigmoid() {
    data[0] = 1;
    float[] start = Rows.uniform(activations.length, -5, -2, new SplittableRandom(4));
    double[] logits = Matrices.widen(start);
    double[] amplitudes = {2, 2, 2};
    for (int i = 0; i < ITERATIONS; i++) {
      boolean first = i < 2;
      boolean last = i >= ITERATIONS - 2;
      reference.saturate(
          logits, amplitudes, first ? 0 : last ? 1 : 0.3, first ? 0.5 : last ? 0.1 : 0.2);
    }
    Factors factors =
        check(
            Nmf.builder()
                .method(Nmf.Method.SIGMOID)
                .set(Map.of("strategy", 0, "gamma", 0.3))
                .logits(start));
    assertThat(Matrices.relativeError(factors.logits(), logits)).isLessThan(1e-4);
    assertThat(Matrices.relativeError(factors.amplitudes(), amplitudes)).isLessThan(1e-4);
  }

  private Factors check(Nmf.Builder builder) {
    builder.components(3).lags(SHAPE.lags()).templates(templates).iterations(ITERATIONS);
    Factors factors = null;
    for (Convolution way : Convolution.values()) {
      factors =
          builder
              .kernels(Kernels.auto().using(way))
              .build()
              .fit(data, SHAPE.bins(), SHAPE.frames());
      assertThat(factors.convolution()).isEqualTo(way);
      assertThat(Matrices.relativeError(factors.templates(), reference.templates)).isLessThan(1e-4);
      assertThat(Matrices.relativeError(factors.activations(), reference.activations))
          .isLessThan(1e-4);
    }
    return factors;
  }
}
