package io.drumfactor.bench.sounds;

import static io.drumfactor.bench.sounds.SoundFolder.SAMPLE_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SoundsTest {
  @Test
  void aHitStartsAtItsAttackAndKeepsItsPitch() {
    float[] sound = new float[5 * SAMPLE_RATE];
    for (int i = 0; i < 4 * SAMPLE_RATE; i++) {
      double seconds = (double) i / SAMPLE_RATE;
      sound[SAMPLE_RATE + i] =
          (float) (0.2 * Math.exp(-seconds) * Math.cos(2 * Math.PI * 110 * seconds));
    }
    float[] hit = Waveforms.hit(sound);

    assertThat(hit).hasSize(3 * SAMPLE_RATE);
    assertThat(hit[SAMPLE_RATE / 1000]).isEqualTo(1);
    assertThat(hit[hit.length - 1] * hit[hit.length - 1]).isZero();
    assertThat(Waveforms.pitch(hit)).isCloseTo(110, withinPercentage(2));
  }

  @Test
  void aKitGivesTheLoudestLayersOfItsTwoPlainestInstruments(@TempDir Path root) throws IOException {
    Path rides = root.resolve("kit/cymbal-ride");
    for (String name : List.of("ride_1", "ride_2", "ride-bell_1", "ride-b_1")) {
      SoundFolder.write(rides, name, new float[] {1});
    }
    SoundFolder.write(root.resolve("band/bass"), "note", new float[] {1});
    SoundFolder sounds = SoundFolder.open(root);

    assertThat(sounds.kits()).containsOnlyKeys("kit");
    assertThat(sounds.band()).containsOnlyKeys("bass");
    assertThat(BuiltInKitCommand.loudestLayers(sounds, SoundClass.CYMBAL_RIDE))
        .containsExactly(rides.resolve("ride_2.wav"), rides.resolve("ride-b_1.wav"));
  }
}
