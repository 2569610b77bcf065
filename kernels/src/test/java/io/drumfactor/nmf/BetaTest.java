package io.drumfactor.nmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.testing.Matrices;
import io.drumfactor.testing.Reference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs once per vector width. */
class BetaTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0, false",
    "0.5, 0, false",
    "1.5, 0, false",
    "2, 0, false",
    "0, 0.3, true",
    "1, 0.3, false",
    "1, 0, true",
    "2, 0.3, false",
    "2, 0.3, true"
  })
  void oneLagMatchesFloat64(double beta, double weight, boolean holes) {
    for (Shape shape : List.of(new Shape(13, 70, 3, 1), new Shape(4, 1600, 2, 1))) {
      float[] data = Matrices.random(shape.dataSize(), 1);
      for (int i = 0; i < data.length; i++) {
        data[i] = holes && i % 11 == 3 ? Float.NaN : 40 * data[i];
      }
      float[] templates = Matrices.random(shape.templatesSize(), 2);
      float[] activations = Matrices.random(shape.activationsSize(), 3);
      // Under a penalty, a given start keeps its scale.
      IntStream.range(0, shape.components())
          .forEach(new Model(shape, data, templates, activations)::normaliseTemplate);
      Penalty onTemplates = new Penalty(weight, 2 * weight);
      Penalty onActivations = new Penalty(weight / 2, weight / 3);
      Reference reference = new Reference(shape, data, templates, activations);
      double first =
          reference.divergence(beta)
              + penalty(reference.templates, onTemplates)
              + penalty(reference.activations, onActivations);
      for (int i = 0; i < 10; i++) {
        reference.multiplyByBeta(beta, onTemplates, onActivations);
      }
      Factors factors =
          Nmf.builder()
              .method(Nmf.Method.NMFD)
              .components(shape.components())
              .beta(beta)
              .templates(templates)
              .activations(activations)
              .templatePenalty(onTemplates)
              .activationPenalty(onActivations)
              .iterations(10)
              .build()
              .fit(data, shape.bins(), shape.frames(), Nmf.nanCells(data));
      assertThat(Matrices.relativeError(factors.model(), reference.model())).isLessThan(1e-5);
      assertThat(factors.loss()[0]).isCloseTo(first, withinPercentage(0.001));
    }
  }

  @Property(seed = "5", tries = 30)
  void theLossNeverRisesAndBothWaysAgree(
      @ForAll @IntRange(max = 8) int quarters,
      @ForAll @IntRange(min = 1, max = 40) int lags,
      @ForAll boolean holes,
      @ForAll boolean zeros) {
    float[] data = Matrices.random(7 * 120, lags);
    BitSet missing = new BitSet();
    for (int i = 0; i < data.length; i++) {
      data[i] = zeros && quarters > 0 && data[i] < 0.5 ? 0 : data[i];
      missing.set(i, holes && (i % 13 == 0 || i % 120 == 50));
    }
    double[] last = new double[2];
    for (int way = 0; way < last.length; way++) {
      double[] loss =
          Nmf.builder()
              .components(2)
              .lags(lags)
              .beta(quarters / 4.0)
              .iterations(12)
              .kernels(Kernels.auto().using(Convolution.values()[way]))
              .build()
              .fit(data, 7, 120, missing)
              .loss();
      for (int i = 1; i < loss.length; i++) {
        assertThat(loss[i]).isBetween(0.0, loss[i - 1] * (1 + 1e-6));
      }
      last[way] = loss[loss.length - 1];
    }
    assertThat(last[0]).isCloseTo(last[1], withinPercentage(0.1));
  }

  @Tag("compiled")
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1.9, 2})
  void aLongSilenceDoesNotUpsetTheFft(double beta) {
    float[] data = Matrices.random(20 * 1500, 1);
    for (int i = 0; i < data.length; i++) {
      data[i] = i % 1500 >= 500 && i % 1500 < 800 ? 0 : (float) Math.pow(data[i], 4);
    }
    double[] loss =
        Nmf.builder()
            .components(2)
            .lags(64)
            .beta(beta)
            .iterations(40)
            .kernels(Kernels.auto().using(Convolution.FFT))
            .build()
            .fit(data, 20, 1500)
            .loss();
    for (int i = 1; i < loss.length; i++) {
      assertThat(loss[i]).isLessThan(loss[i - 1]);
    }
  }

  private static double penalty(double[] values, Penalty penalty) {
    return Arrays.stream(values)
        .map(value -> penalty.l1() * value + penalty.l2() * value * value / 2)
        .sum();
  }
}
