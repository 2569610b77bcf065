package io.drumfactor.engine.io.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.TranscribeOptions;
import io.drumfactor.engine.testing.Grooves;
import io.drumfactor.engine.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MidiTest {
  @TempDir Path folder;

  private Path midi(int type, int division, String... tracks) throws IOException {
    StringBuilder hex =
        new StringBuilder("4d54686400000006%04x%04x%04x".formatted(type, tracks.length, division));
    for (String track : tracks) {
      String events = track.replace(" ", "");
      hex.append("4d54726b%08x%s".formatted(events.length() / 2, events));
    }
    return Files.write(folder.resolve("a.mid"), HexFormat.of().parseHex(hex));
  }

  @Test
  void followsTempoChangesOfAnotherTrackAndRunningStatus() throws IOException {
    Path file =
        midi(1, 100, "00c905 64992440 00ff0100 642650 002600 00f001f7 322a01", "64ff51030f4240");
    assertThat(MidiReader.notes(file))
        .containsExactly(
            new MidiNote(0.5, 36, 64, 9), new MidiNote(1.5, 38, 80, 9), new MidiNote(2, 42, 1, 9));
  }

  @Test
  void ignoresTempoUnderSmpteDivision() throws IOException {
    assertThat(MidiReader.notes(midi(0, 0xE728, "00ff51030f4240 8374902440")))
        .containsExactly(new MidiNote(0.5, 36, 64, 0));
  }

  @Test
  void takesTheDrumChannelWhereThereIsOne() throws IOException {
    assertThat(Scores.read(midi(0, 96, "00902440 00991a40 003840 000c40")))
        .extracting(Hit::label)
        .containsExactly("cowbell", "hihat-open", "note-12");
    assertThat(Scores.read(midi(0, 96, "00902440 00911640")))
        .extracting(Hit::label)
        .containsExactly("hihat", "kick");
  }

  @Test
  void note58IsATomsRimOnlyInRolandsFiles() throws IOException {
    assertThat(Scores.read(midi(0, 96, "00993a40 011640")))
        .extracting(Hit::label)
        .containsExactly("tom-low", "hihat");
    assertThat(Scores.read(midi(0, 96, "00993a40 012a40")))
        .extracting(Hit::label)
        .containsExactly("vibraslap", "hihat");
  }

  @ParameterizedTest
  @CsvSource({
    "2, 96, 00992440, type 2",
    "0, 0, 00992440, no length of a tick",
    "0, 96, 002440, no status byte",
    "0, 96, 00ff01ffffff7f, cut short",
    "0, 96, ffffffff7f, four bytes",
    "0, 96, 00ff5103000000, no time",
    "0, 96, 00ff2f00, no hits"
  })
  void saysWhatIsWrong(int type, int division, String track, String cause) throws IOException {
    Path file = midi(type, division, track);
    assertThatThrownBy(() -> Scores.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.mid", cause);
  }

  @Test
  void readsAPerformanceWithManyTempoChanges() throws IOException {
    double[] expected =
        Files.readAllLines(Shared.find("data/formats/midi-tempo/bach_846.mid.txt")).stream()
            .filter(line -> line.matches("\\d+\t.*"))
            .mapToDouble(line -> Double.parseDouble(line.split("\t")[1]))
            .sorted()
            .toArray();
    List<MidiNote> notes = MidiReader.notes(Shared.find("data/formats/midi-tempo/bach_846.mid"));
    assertThat(notes.stream().mapToDouble(MidiNote::seconds).toArray())
        .containsExactly(expected, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 59.9, 109.1, 120, 133.337, 400})
  void noTempoMovesANote(double tempo) throws IOException {
    double[] times = {0, 0.12345, 600.00071, 14_399.99937, 500_000.1};
    Path file = folder.resolve("a.mid");
    Grooves.rhythm(
            DoubleStream.of(times).mapToObj(time -> new Hit(time, "SD", 9)).toList(),
            TranscribeOptions.builder().tempo(tempo))
        .saveMidi(file);
    List<Hit> hits = Scores.read(file);
    assertThat(hits).allMatch(hit -> hit.label().equals("snare") && hit.velocity() == 9);
    assertThat(hits.stream().mapToDouble(Hit::seconds).toArray())
        .containsExactly(times, within(0.001));
  }

  @Test
  void endsANoteBeforeItsNextStroke() throws IOException {
    Path file = folder.resolve("a.mid");
    Grooves.rhythm(
            List.of(new Hit(0, "kick", 1), new Hit(0, "BD", 3), new Hit(0.025, "kick", 2)),
            TranscribeOptions.builder().tempo(120))
        .saveMidi(file);
    assertThat(HexFormat.of().formatHex(Files.readAllBytes(file)))
        .endsWith("00992403" + "30892400" + "00992402" + "78892400" + "00ff2f00");
  }

  @Test
  void writesAValidFileWithNoHits() throws IOException {
    Grooves.rhythm(List.of(), TranscribeOptions.builder().tempo(120))
        .saveMidi(folder.resolve("a.mid"));
    assertThat(Scores.readAllowingNone(folder.resolve("a.mid"))).isEmpty();
  }

  @Test
  void givesOtherSoundsTheirOwnNotesInBothFiles() throws IOException {
    List<Hit> hits = new ArrayList<>();
    for (String label : List.of("zap", "Cowbell", "c1", "bongo-high", "tom-floor", "snare-x")) {
      hits.add(new Hit(hits.size(), label, 100));
    }
    Grooves.rhythm(hits, TranscribeOptions.builder().tempo(120)).saveMidi(folder.resolve("a.mid"));
    Scores.writeCsv(hits, folder.resolve("a.csv"));
    assertThat(MidiReader.notes(folder.resolve("a.mid")))
        .extracting(MidiNote::number)
        .containsExactly(62, 56, 61, 60, 45, 38);
    assertThat(Files.readAllLines(folder.resolve("a.csv")))
        .extracting(line -> line.substring(line.lastIndexOf(',') + 1))
        .containsExactly("note", "62", "56", "61", "60", "45", "38");
  }
}
