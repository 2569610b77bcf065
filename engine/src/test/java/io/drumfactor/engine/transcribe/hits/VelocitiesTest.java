package io.drumfactor.engine.transcribe.hits;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VelocitiesTest {
  @Test
  void oneFarLouderHitDoesNotSoftenTheRest() {
    int[] usual = Velocities.of(new double[] {0.5, 1, 0.8, 1, 0.9});

    assertThat(Velocities.of(new double[] {0.5, 1, 0.8, 1, 0.9, 30}))
        .startsWith(usual)
        .endsWith(127);
  }
}
