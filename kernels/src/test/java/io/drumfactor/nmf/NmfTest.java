package io.drumfactor.nmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.testing.Matrices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NmfTest {
  private static final Shape SHAPE = new Shape(12, 400, 2, 6);

  private final float[] templates = Matrices.random(SHAPE.templatesSize(), 1);
  private final float[] activations = new float[SHAPE.activationsSize()];
  private final float[] data = new float[SHAPE.dataSize()];

  NmfTest() {
    for (int i = 0; i < templates.length; i++) {
      templates[i] = i % 7 == 0 ? 0 : 3 * templates[i] * templates[i];
    }
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < activations.length; i++) {
      activations[i] = random.nextInt(12) == 0 ? random.nextFloat(1, 2) : 0;
    }
    Kernels.auto().convolver(SHAPE).convolve(templates, activations, data);
  }

  @ParameterizedTest
  @EnumSource(names = "NMF", mode = EnumSource.Mode.EXCLUDE)
  void fixedFactorsComeBackAsGivenAtAnyScale(Nmf.Method method) {
    for (float scale : new float[] {1, 1e-9f, 1e9f}) {
      float[] rows = times(activations, scale);
      Factors factors =
          fit(
              builder()
                  .method(method)
                  .templates(templates)
                  .activations(rows)
                  .fixedTemplates(0, 1)
                  .fixedActivations(0, 1)
                  .iterations(8),
              times(data, scale));
      assertThat(factors.templates()).isEqualTo(templates);
      assertThat(factors.activations()).isEqualTo(rows);
      assertThat(error(factors, scale)).isLessThan(1e-5);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "NMF", mode = EnumSource.Mode.EXCLUDE)
  void anyScaleFitsAsWellAsAnother(Nmf.Method method) {
    for (Nmf.Builder builder :
        List.of(builder(), builder().templates(templates).fixedTemplates(0, 1))) {
      double usual = error(fit(builder.method(method), data), 1);
      assertThat(usual).isLessThan(0.6);
      for (float scale : new float[] {1e-5f, 300, 1e9f}) {
        assertThat(error(fit(builder, times(data, scale)), scale))
            .as("%s", scale)
            .isCloseTo(usual, within(0.05 * usual + 1e-3));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {"SPARSE", "NMF"},
      mode = EnumSource.Mode.EXCLUDE)
  void fixedTemplatesMayHaveAnyScaleAndTheirFitCanBeResumed(Nmf.Method method) {
    double usual =
        error(fit(builder().method(method).templates(templates).fixedTemplates(0, 1), data), 1);
    for (float scale : new float[] {1e-25f, 1e3f, 1e25f}) {
      Nmf.Builder builder =
          builder().method(method).templates(times(templates, scale)).fixedTemplates(0, 1);
      float[] matrix = times(data, 50 * scale);
      Factors factors = fit(builder, matrix);
      assertThat(error(factors, 50 * scale)).isCloseTo(usual, within(0.05 * usual + 1e-3));
      builder.activations(factors.activations()).iterations(0);
      if (method == Nmf.Method.SIGMOID) {
        builder.logits(factors.logits()).amplitudes(factors.amplitudes());
      }
      assertThat(
              Matrices.relativeError(fit(builder, matrix).model(), Matrices.widen(factors.model())))
          .isLessThan(1e-5);
    }
  }

  @Test
  void thePartsAddUpToTheModelAndTheMatrixIsLeftAlone() {
    float[] copy = data.clone();
    Factors factors = fit(builder().method(Nmf.Method.SIGMOID), data);
    float[] sum = factors.part(0);
    Rows.add(sum, factors.part(1));
    assertThat(sum).containsExactly(factors.model(), within(1e-4f));
    assertThat(data).isEqualTo(copy);
    double expected =
        1 / (1 + Math.exp(-factors.amplitudes()[0])) / (1 + Math.exp(-factors.logits()[9]));
    assertThat((double) factors.activations()[9]).isCloseTo(expected, withinPercentage(0.01));
  }

  @Test
  void aToleranceEndsTheFitWhereTheLossHasSettled() {
    float[] noise = Matrices.random(data.length, 3);
    double[] whole = fit(builder().iterations(2000), noise).loss();
    double[] loss = fit(builder().iterations(2000).tolerance(0.02), noise).loss();

    assertThat(loss).hasSizeBetween(11, 1000).isEqualTo(Arrays.copyOf(whole, loss.length));
    assertThat(loss[loss.length - 1]).isCloseTo(whole[1999], withinPercentage(2));
  }

  @Test
  void severalStartsKeepTheBest() {
    double best =
        IntStream.range(5, 9)
            .mapToDouble(seed -> fit(builder().seed(seed).iterations(20), data).loss()[19])
            .min()
            .orElseThrow();
    assertThat(fit(builder().seed(5).starts(4).iterations(20), data).loss()[19]).isEqualTo(best);
  }

  @Test
  void missingCellsAreFilledInWhateverTheyHold() {
    float[] holed = data.clone();
    for (int i = 0; i < holed.length; i += 7) {
      holed[i] = Float.NaN;
    }
    BitSet missing = Nmf.nanCells(holed);
    Nmf nmf = builder().templates(templates).build();
    Factors factors = nmf.fit(holed, SHAPE.bins(), SHAPE.frames(), missing);
    assertThat(error(factors, 1)).isLessThan(0.05);
    assertThat(nmf.fit(data, SHAPE.bins(), SHAPE.frames(), missing).activations())
        .isEqualTo(factors.activations());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(builder(), holed))
        .withMessageContaining("[0, 0] is NaN");
  }

  @Test
  void partiallyFixedKeepsTheGivenTemplatesAndLearnsTheRest() {
    float[] first = Arrays.copyOf(templates, templates.length / 2);
    Factors factors = fit(builder().method(Nmf.Method.PARTIALLY_FIXED).templates(first), data);
    assertThat(factors.templates()).startsWith(first);
    assertThat(Rows.sum(factors.templates(), first.length, templates.length))
        .isCloseTo(1, within(1e-5));
    assertThat(factors.loss()).hasSizeLessThan(240);
  }

  @Test
  void aSettingThatTheMethodDoesNotUseIsPassedOverWithAWarning() {
    Nmf.Builder sigmoid = builder().method(Nmf.Method.SIGMOID).iterations(8);
    Factors plain = fit(sigmoid, data), odd = fit(sigmoid.beta(2), data);

    assertThat(odd.templates()).isEqualTo(plain.templates());
    assertThat(plain.warnings()).isEmpty();
    assertThat(odd.warnings()).containsExactly("`beta` has no effect with `method` sigmoid");
    assertThat(builder().set("sparsity", 5).build().settings().warnings())
        .containsExactly("`sparsity` has no effect with `method` nmfd");
  }

  @Test
  void theDefaultMethodGoesByTheLags() {
    assertThat(Nmf.builder().build().settings().method()).isEqualTo(Nmf.Method.NMF);
    assertThat(Nmf.builder().lags(2).build().settings().byName())
        .containsEntry("method", "nmfd")
        .containsEntry("accelerate", true);
    assertThat(Nmf.builder().lags(2).iterations(9).build().settings().byName())
        .containsEntry("accelerate", false)
        .containsEntry("tolerance", 0.0);
  }

  @Test
  void everyParameterCanBeSetByItsName() {
    for (Parameter parameter : Nmf.parameters()) {
      assertThat(Nmf.builder().set(parameter.name(), parameter.usual()).given())
          .containsExactly(Map.entry(parameter.name(), parameter.usual()));
    }
    assertThat(Nmf.builder().set("lags", 3.0).set("method", "Single-Hit").build().settings().lags())
        .isEqualTo(3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder().set("lags", 2.5))
        .withMessageContaining("`lags`");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder().set("lag", 2))
        .withMessageContaining("lags");
    assertThatIllegalArgumentException().isThrownBy(() -> builder().beta(2.5));
  }

  @ParameterizedTest
  @EnumSource
  void templatesOfAnotherShapeAreRefusedByBothShapes(Nmf.Method method) {
    float[] matrix = Matrices.random(3 * 5, 1), three = Matrices.random(3 * 2, 2);
    Nmf.Builder builder = Nmf.builder().method(method).components(3).fixedTemplates(0, 1, 2);

    for (Nmf nmf :
        List.of(builder.templates(three).build(), builder.templates(three, 3, 2, 1).build())) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> nmf.fit(matrix, 3, 5))
          .withMessageContainingAll("3 x 2 x 1", "3 x 5", "3 x 3 x 1");
    }
  }

  @Test
  void whatIsFixedMustBeGiven() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(builder().fixedTemplates(0), data))
        .withMessageContaining("must be given");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(builder().fixedActivations(0), data))
        .withMessageContaining("must be given");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(builder().templates(new float[5]), data))
        .withMessageContaining("5 values");
  }

  private static Nmf.Builder builder() {
    return Nmf.builder().components(2).lags(SHAPE.lags());
  }

  private static Factors fit(Nmf.Builder builder, float[] matrix) {
    return builder.build().fit(matrix, SHAPE.bins(), SHAPE.frames());
  }

  private double error(Factors factors, float scale) {
    return Matrices.relativeError(factors.model(), Matrices.widen(times(data, scale)));
  }

  private static float[] times(float[] values, float scale) {
    float[] scaled = values.clone();
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] *= scale;
    }
    return scaled;
  }
}
