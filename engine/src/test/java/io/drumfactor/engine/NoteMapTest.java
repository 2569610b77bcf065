package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.engine.testing.Grooves;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoteMapTest {
  @TempDir Path folder;

  private static List<Hit> hits(String... labels) {
    return Stream.of(labels).map(label -> new Hit(0, label, 100)).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kick 35\nhihat-open 26\ntom-low 41",
        "# mine\n\nKick\t35\r\nOpen HH\t26\r\nFloor Tom 2\t41\r\n",
        "My kit 2026\nDrum,Note\n\"Bass Drum\",35\nhihat-open,26,\ntom-low, 41, the big one\n",
        "35=kick\n26 : OHH\n 41 -> tom-low",
        "note;label\n35;BD\n26;OHH\n41,0;toms\n",
        "kick = 35\nhihat-open: 26 # the edge\nFloor Tom 2   41\n"
      })
  void readsAMapAsPeopleWriteIt(String text) throws IOException {
    for (var charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
      NoteMap map = NoteMap.open(Files.writeString(folder.resolve("map"), text, charset));
      assertThat(map.notes(hits("kick", "snare", "hihat-open", "tom-low")))
          .isEqualTo(Map.of("kick", 35, "snare", 38, "hihat-open", 26, "tom-low", 41));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "kick C1, 'line 1: give the note''s number'",
    "kick 128, from 0 to 127",
    "kick 36.5, whole number",
    "kick, one label and one note",
    "kick 36~KICK 35, line 2: 'KICK' already has note 36",
    "kick 36~zap, line 2",
    "kick;36;37, one label and one note",
    "# nothing, holds no line"
  })
  void saysWhatIsWrong(String text, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("map.txt"), text.replace('~', '\n'));
    assertThatThrownBy(() -> NoteMap.open(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("map.txt", cause);
  }

  @Test
  void aSpareNoteIsNeverOneThatTheMapGaveAway() {
    Map<String, Integer> notes =
        NoteMap.of(Map.of("kick", 60, "snare", 61))
            .notes(hits("kick", "snare", "bongo", "bongo-low"));

    assertThat(notes).containsEntry("kick", 60).containsEntry("snare", 61);
    assertThat(notes.values()).doesNotHaveDuplicates();
  }

  @Test
  void aKindStandsForTheVariantsThatAreNotListed() {
    NoteMap map = NoteMap.of(Map.of("tom", 1, "tom-high", 2, "hihat", 3, "Zap", 4));
    assertThat(map.notes(hits("tom-low", "tom-high", "hihat", "hihat-open", "zap")))
        .isEqualTo(Map.of("tom-low", 1, "tom-high", 2, "hihat", 3, "hihat-open", 46, "zap", 4));
  }

  @Test
  void thePlainestNameWinsAndATieIsPassedOverWithAWarning() {
    NoteMap map = NoteMap.of(Map.of("ride bell", 53, "ride", 59, "Tom 1", 48, "Tom 2", 43));
    assertThat(map.notes(hits("cymbal-ride", "tom-low")))
        .isEqualTo(Map.of("cymbal-ride", 59, "tom-low", 45));
    assertThat(map.warnings(hits("tom-low")))
        .singleElement()
        .asString()
        .contains("'tom 1'", "'tom 2'");
    assertThat(map.warnings(hits("Tom 1"))).isEmpty();
  }

  @Test
  void warnsOfALabelThatMayBeATypo() {
    NoteMap map = NoteMap.of(Map.of("snre", 1, "cowbell", 2, "zap", 3, "Ride", 4));
    assertThat(Grooves.rhythm(hits("zap"), TranscribeOptions.builder().noteMap(map)).warnings())
        .singleElement()
        .asString()
        .contains("'snre'");
  }
}
