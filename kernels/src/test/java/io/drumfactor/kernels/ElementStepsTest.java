package io.drumfactor.kernels;

import static io.drumfactor.kernels.Definitions.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ElementStepsTest {
  private final Kernels simd = Kernels.of(Backend.SIMD);

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 16, 17, 1021})
  void sigmoidAndExpMatchTheLibrary(int length) {
    float[] in = new float[length];
    for (int i = 0; i < length; i++) {
      in[i] = -39 + 78f * i / length;
    }
    float[] out = new float[length];
    simd.sigmoid(in, out, 0, length);
    assertClose(
        "sigmoid",
        out,
        IntStream.range(0, length).mapToDouble(i -> 1 / (1 + Math.exp(-in[i]))).toArray());
    simd.exp(in, out, 0, length);
    assertClose("exp", out, IntStream.range(0, length).mapToDouble(i -> Math.exp(in[i])).toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 16, 17, 1021})
  void ratioAndDivergenceMatchTheirDefinitions(int length) {
    SplittableRandom random = new SplittableRandom(length);
    float[] data = Definitions.positive(length, random);
    float[] model = Definitions.positive(length, random);
    double expected =
        IntStream.range(0, length)
            .mapToDouble(i -> data[i] * Math.log((double) data[i] / model[i]) - data[i] + model[i])
            .sum();
    assertThat(simd.divergence(data, model)).isCloseTo(expected, withinPercentage(0.002));
    double[] ratio =
        IntStream.range(0, length).mapToDouble(i -> (double) data[i] / model[i]).toArray();
    simd.ratio(data, model);
    assertClose("ratio", model, ratio);
  }

  @Test
  void updatesStayInTheirRangeAndAboveTheFloor() {
    float[] values = Definitions.positive(40, new SplittableRandom(1));
    float[] before = values.clone();
    float[] gains = new float[40];
    gains[5] = 3 * values[5];
    simd.multiplyAndFloor(values, gains, before, 1, 39);
    assertThat(values[5]).isCloseTo(3 * before[5], withinPercentage(0.001));
    assertThat(new float[] {values[1], values[20], values[38]}).containsOnly(Kernels.FLOOR);
    assertThat(new float[] {values[0], values[39]}).containsExactly(before[0], before[39]);
  }

  @Test
  void zerosAndExtremesGiveNormalNumbers() {
    assertThat(simd.divergence(new float[33], new float[33])).isBetween(0.0, 1e-9);
    float[] extremes = new float[32];
    extremes[0] = -1e30f;
    extremes[1] = 1e30f;
    simd.sigmoid(extremes, extremes, 0, 32);
    assertThat(extremes[0]).isBetween(Kernels.FLOOR, 1e-17f);
    assertThat(extremes[1]).isEqualTo(1);
  }
}
