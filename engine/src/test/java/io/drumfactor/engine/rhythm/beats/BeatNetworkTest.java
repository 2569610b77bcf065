package io.drumfactor.engine.rhythm.beats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.io.npy.NpzResource;
import io.drumfactor.engine.testing.Grooves;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BeatNetworkTest {
  private static final NpzResource PROBE =
      new NpzResource(BeatNetworkTest.class, "beats-probe.npz");

  @ParameterizedTest
  @EnumSource(names = {"SIMD", "SCALAR"})
  void givesPyTorchsLogits(Backend backend) {
    List<String> labels = PROBE.strings("labels");
    float[] seconds = PROBE.floats("seconds");
    float[] velocities = PROBE.floats("velocities");
    List<Hit> hits = new ArrayList<>();
    for (int i = 0; i < seconds.length; i++) {
      hits.add(new Hit(seconds[i], labels.get(i), (int) velocities[i]));
    }
    float[] expected = PROBE.floats("logits");
    int frames = expected.length / BeatNetwork.OUTPUTS.size();

    float[] picture = BeatNetwork.picture(Salience.blank(Onsets.of(hits)), 0, frames);

    assertThat(new BeatNetwork(Kernels.of(backend)).run(picture, frames))
        .containsExactly(expected, within(0.005f));
  }

  @Test
  void hearsEveryBeatAcrossItsWindowsOnAnyNumberOfThreads() {
    Grooves played = new Grooves(1, 0.004).play(Grooves.ROCK, 60, 113);
    List<Onsets> stretches = Onsets.of(played.hits()).stretches();
    Salience alone = new BeatNetwork(Kernels.auto()).hear(stretches).getFirst();

    assertThat(played.beats()).allMatch(beat -> alone.beatChance(beat.seconds()) > 0.5);
    try (Workers workers = Workers.start(3)) {
      assertThat(new BeatNetwork(Kernels.auto().on(workers)).hear(stretches).getFirst().logits())
          .isEqualTo(alone.logits());
    }
  }
}
