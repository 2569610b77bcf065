package io.drumfactor.bench.sounds;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NameRulesTest {
  @ParameterizedTest
  @CsvSource({
    "c3 - bass drum 1, KICK",
    "bd_808, KICK",
    "Snare Rimshot, SNARE",
    "Snare Low, SNARE",
    "Pearl Side Stick, SNARE_STICK",
    "Hi Hat Closed, HIHAT",
    "Pedal HH, HIHAT_PEDAL",
    "Hat Semi-Open, HIHAT_OPEN",
    "Tom Hi, TOM_HIGH",
    "Floor Tom, TOM_LOW",
    "Crash/Ride Bell, CYMBAL_RIDE",
    "Ride (Custom 22), CYMBAL_RIDE",
    "crash16inch, CYMBAL_CRASH",
    "Cowbell, OTHER",
    "Tambourine Pedal, OTHER"
  })
  void aClearNameHasOneLabel(String name, SoundClass label) {
    assertThat(NameRules.labels(name)).containsExactly(label);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Snare Roll", "Splash Choke", "Crash/Ride", "Hi Hat Free", "Custom", ""})
  void anUnclearNameHasNone(String name) {
    assertThat(NameRules.labels(name)).isEmpty();
  }

  @Test
  void aMiddleTomIsLeftToItsPitch() {
    assertThat(NameRules.labels("Tom Mid")).containsOnly(SoundClass.TOM_HIGH, SoundClass.TOM_LOW);
  }
}
