package io.drumfactor.engine;

import static io.drumfactor.engine.testing.Grooves.ROCK;
import static io.drumfactor.engine.testing.Grooves.rhythm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.testing.Grooves;
import io.drumfactor.engine.testing.MidiFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MidiGridTest {
  @TempDir Path folder;

  private MidiFile saved(Rhythm rhythm) throws IOException {
    rhythm.saveMidi(folder.resolve("a.mid"));
    return MidiFile.read(folder.resolve("a.mid"));
  }

  private static void assertOnTime(MidiFile midi, List<Hit> hits) {
    assertThat(midi.noteTicks().stream().mapToDouble(midi::seconds).toArray())
        .containsExactly(hits.stream().mapToDouble(Hit::seconds).toArray(), within(0.001));
  }

  private static void assertBarLines(MidiFile midi, Grooves played, double tolerance) {
    List<Double> lines = midi.barLines();
    assertThat(played.beats())
        .allMatch(
            beat ->
                lines.stream().anyMatch(line -> Math.abs(line - beat.seconds()) < tolerance)
                    == (beat.count() == 1));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 4/4", "0.004, 1, 4/4", "0.03, 2, 4/4", "0.07, 2, 1/16 4/4", "0.15, 2, 1/8 4/4",
        "0.3, 2, 1/4 4/4",
    "0.48, 2, 1/4 4/4", "0.8, 2, 2/4 4/4", "1, 1, 2/4 4/4", "1.62, 2, 1/8 3/4 4/4", "1.8, 2, 4/4",
        "30.3, 2, 1/4 4/4"
  })
  void aSteadyTrackHasOneTempoAfterItsLeadIn(double start, int tempos, String signatures)
      throws IOException {
    Grooves played = new Grooves(start, 0).play(ROCK, 8, 120);
    MidiFile midi = saved(rhythm(played.hits()));

    assertThat(midi.microseconds().values())
        .hasSize(tempos)
        .endsWith(500_000)
        .allMatch(quarter -> quarter >= 200_000);
    assertThat(String.join(" ", midi.signatures().values())).isEqualTo(signatures);
    assertOnTime(midi, played.hits());
    assertBarLines(midi, played, 0.031);
  }

  @Test
  void aDrummerWhoPlaysToAClickGetsOneTempo() throws IOException {
    assertThat(saved(rhythm(new Grooves(0.8, 0.015).play(ROCK, 100, 97).hits())).microseconds())
        .hasSize(2);
  }

  @Test
  void theGridFollowsChangesOfTempoAndMetre() throws IOException {
    Grooves played =
        new Grooves(0.37, 0.004)
            .play(ROCK, 4, 16, seconds -> 100 + seconds / 2)
            .play(Grooves.WALTZ, 16, 120);
    MidiFile midi = saved(rhythm(played.hits()));
    assertOnTime(midi, played.hits());
    assertBarLines(midi, played, 0.025);
  }

  @ParameterizedTest
  @CsvSource({"1, 8", "4, 0"})
  void hoursStayUnderTenMillionTicksAndOnTime(int hours, double wander) throws IOException {
    Grooves played =
        new Grooves(0.3, 0.005)
            .play(ROCK, 4, hours * 1760, seconds -> 117.337 + wander * Math.sin(seconds / 100));
    MidiFile midi = saved(rhythm(played.hits()));

    assertThat(midi.length()).isLessThan(10_000_000);
    assertOnTime(midi, played.hits());
    assertThat(midi.barLines().getLast())
        .isCloseTo(played.beats().get(played.beats().size() - 4).seconds(), within(0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 73.3, 400})
  void aGivenTempoIsTheOnlyOne(double tempo) throws IOException {
    List<Hit> hits = new Grooves(0.37, 0.004).play(ROCK, 4, 8, seconds -> 100 + seconds).hits();
    Rhythm rhythm = rhythm(hits, TranscribeOptions.builder().tempo(tempo));
    MidiFile midi = saved(rhythm);

    assertThat(midi.microseconds()).isEqualTo(Map.of(0L, (int) Math.round(60e6 / tempo)));
    assertThat(rhythm.tempo()).isEqualTo(tempo);
    assertThat(rhythm.warnings()).isEmpty();
    assertOnTime(midi, hits);
  }

  @Test
  void aGivenTempoStartsFromAGivenDownbeat() throws IOException {
    Grooves played = new Grooves(0.77, 0.003).play(ROCK, 8, 100);
    TranscribeOptions.Builder options = TranscribeOptions.builder().tempo(100).quantize(true);
    assertThat(rhythm(played.hits(), options).warnings())
        .singleElement()
        .asString()
        .contains("downbeat");

    Rhythm rhythm = rhythm(played.hits(), options.downbeat(0.82));
    assertThat(rhythm.warnings()).isEmpty();
    assertBarLines(saved(rhythm), played, 0.003);
  }

  @Test
  void aFlamAtTheVeryStartSurvivesQuantizing() throws IOException {
    List<Hit> hits = new Grooves(0.03, 0).play(ROCK, 4, 120).hits();
    hits.addAll(List.of(new Hit(0, "snare", 50), new Hit(0.03, "snare", 110)));

    Grooves.rhythm(hits, TranscribeOptions.builder().quantize(true))
        .saveMidi(folder.resolve("a.mid"));

    assertThat(MidiFile.read(folder.resolve("a.mid")).noteTicks()).hasSameSizeAs(hits);
  }

  @Test
  void quantizingPutsEachNoteOnItsPlace() throws IOException {
    Map<String, String> triplets = Map.of("snare", "XxxXxxXxxXxx");
    Grooves played =
        new Grooves(0.8, 0.008)
            .play(ROCK, 3, 105)
            .play(triplets, 3, 1, seconds -> 105)
            .play(ROCK, 3, 105);
    MidiFile midi = saved(rhythm(played.hits(), TranscribeOptions.builder().quantize(true)));

    assertThat(midi.noteTicks()).hasSameSizeAs(played.hits());
    assertThat(midi.noteTicks())
        .filteredOn(tick -> tick % (midi.resolution() / 2) != 0)
        .hasSize(8)
        .allMatch(tick -> tick % (midi.resolution() / 3) == 0);
  }
}
