package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.DecomposeOptions.Method;
import io.drumfactor.engine.testing.Sounds;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AccelerateTest {
  @ParameterizedTest
  @EnumSource(names = {"NMFD", "SINGLE_HIT"})
  void halfTheIterationsReachTheSameLoss(Method method) {
    assertThat(leastLoss(method, 60, true)).isLessThan(leastLoss(method, 120, false));
  }

  private static double leastLoss(Method method, int iterations, boolean accelerate) {
    Sounds sounds =
        new Sounds(44100, 3)
            .kick(0.1, 1.1, 2.1)
            .snare(0.6, 1.6, 2.6)
            .hihat(0.35, 0.6, 0.85, 1.35, 1.85, 2.1);
    DecomposeOptions options =
        DecomposeOptions.builder()
            .method(method)
            .spectrum(DecomposeOptions.Spectrum.MEL)
            .components(3)
            .fit(nmf -> nmf.iterations(iterations).accelerate(accelerate))
            .build();
    return Arrays.stream(
            new Decomposer(options).decompose(sounds.recording(), Progress.NONE).loss())
        .min()
        .orElseThrow();
  }
}
