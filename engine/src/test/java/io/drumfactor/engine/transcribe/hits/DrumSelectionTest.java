package io.drumfactor.engine.transcribe.hits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrumSelectionTest {
  private static final List<String> BUILT_IN = KitTranscription.labels(null);

  @ParameterizedTest
  @CsvSource({
    "kick, kick",
    "Bass Drum, kick",
    "HH, hihat hihat-open hihat-pedal",
    "hihat-open, hihat-open",
    "toms, tom-mid tom-low tom-high",
    "ride, cymbal-ride",
    "Cross Stick, side-stick",
    "claps, clap"
  })
  void aKindAllowsAllItsLabelsAndAVariantOnlyItself(String name, String labels) {
    assertThat(new DrumSelection(List.of(name)).among(BUILT_IN)).containsExactly(labels.split(" "));
  }

  @Test
  void aKitsLabelsAreAllowedByKindOrByName() {
    List<String> labels = List.of("Bass Drum", "Snare 2", "Bongo", "Gong");

    assertThat(new DrumSelection(List.of("kick", "bongo")).among(labels))
        .containsExactly("Bass Drum", "Bongo");
    assertThat(DrumSelection.ANY.among(labels)).isEqualTo(labels);
  }

  @Test
  void oneOfAKitsLabelsDoesNotBringItsSiblings() {
    List<String> labels = List.of("Tom 1", "Tom 2", "china", "splash");

    assertThat(new DrumSelection(List.of("tom 2", "china")).among(labels))
        .containsExactly("Tom 2", "china");
    assertThat(new DrumSelection(List.of("tom")).among(labels)).containsExactly("Tom 1", "Tom 2");
  }

  @Test
  void anUnknownNameIsRefusedWithTheChoices() {
    assertThatThrownBy(() -> new DrumSelection(List.of("kick", "kazoo")).check(BUILT_IN))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("'kazoo'", "tambourine");
  }
}
