package io.drumfactor.engine;

import static io.drumfactor.engine.testing.Grooves.ROCK;
import static io.drumfactor.engine.testing.Grooves.rhythm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.testing.Grooves;
import io.drumfactor.engine.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BeatsTest {
  private static String counts(List<Beat> beats) {
    return beats.stream().map(beat -> "" + beat.count()).collect(Collectors.joining());
  }

  private static void assertFollows(Rhythm rhythm, List<Beat> played) {
    assertThat(counts(rhythm.beats())).isEqualTo(counts(played));
    assertThat(rhythm.beats().stream().mapToDouble(Beat::seconds).toArray())
        .containsExactly(played.stream().mapToDouble(Beat::seconds).toArray(), within(0.03));
  }

  private static Rhythm assertFollows(Grooves played) {
    Rhythm rhythm = rhythm(played.hits());
    assertFollows(rhythm, played.beats());
    return rhythm;
  }

  @ParameterizedTest
  @ValueSource(doubles = {62, 75, 96, 120, 140, 174})
  void findsTheWholeTempoOfAShortLoop(double tempo) {
    assertThat(assertFollows(new Grooves(0.7, 0.002).play(ROCK, 4, tempo)).tempo())
        .isEqualTo(tempo);
  }

  @Test
  void followsATempoThatDriftsOrJumps() {
    assertFollows(new Grooves(0, 0.008).play(ROCK, 4, 30, seconds -> 100 + seconds / 3));
    assertFollows(new Grooves(0, 0.008).play(ROCK, 8, 98).play(ROCK, 8, 137).play(ROCK, 8, 110));
  }

  @Test
  void tellsTheMetre() {
    assertThat(assertFollows(new Grooves(0.3, 0.005).play(Grooves.WALTZ, 8, 110)).metre())
        .hasToString("3/4");
    assertThat(
            assertFollows(new Grooves(0.3, 0.005).play(Grooves.SWING, 3, 8, seconds -> 140))
                .metre())
        .hasToString("4/4");
    Rhythm compound =
        assertFollows(new Grooves(0.3, 0.005).play(Grooves.SIX_EIGHT, 3, 8, seconds -> 60));
    assertThat(compound.metre()).hasToString("6/8");
    assertThat(compound.tempo()).isCloseTo(90, within(0.2));
  }

  @Test
  void followsAChangeOfMetreAndAShortBar() {
    Map<String, String> half = Map.of("kick", "X.......", "snare", "....X.xx", "hihat", "X.x.X...");
    assertFollows(new Grooves(0, 0.004).play(ROCK, 16, 110).play(Grooves.WALTZ, 16, 110));
    List<Beat> beats =
        rhythm(
                new Grooves(0, 0.004)
                    .play(ROCK, 16, 110)
                    .play(half, 1, 110)
                    .play(ROCK, 16, 110)
                    .hits())
            .beats();
    assertThat(beats).hasSize(130);
    assertThat(List.of(beats.get(4), beats.get(126))).allMatch(beat -> beat.count() == 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {104, 113, 124})
  void aCrashShowsWhereAShortBarEnds(double tempo) {
    Map<String, String> half = Map.of("kick", "X.......", "snare", "....X...", "hihat", "X.x.X.x.");
    Grooves played =
        new Grooves(0.5, 0.003).play(ROCK, 8, tempo).play(half, 1, tempo).play(ROCK, 12, tempo);
    List<Hit> hits = played.hits();
    for (int beat : new int[] {0, 16, 34, 50}) {
      hits.add(new Hit(played.beats().get(beat).seconds(), "cymbal-crash", 112));
    }

    assertFollows(rhythm(hits), played.beats());
  }

  @Test
  void aSyncopatedPassageAndABreakKeepTheClick() {
    Map<String, String> dotted = Map.of("kick", "X.....", "snare", "...X..", "hihat", "x..x..");
    Map<String, String> offBeats = Map.of("hihat", "..X...X...X...X.");
    Grooves played =
        new Grooves(0, 0.002)
            .play(ROCK, 12, 132)
            .play(dotted, 16, 132)
            .play(ROCK, 8, 132)
            .rest(9, 132)
            .play(offBeats, 8, 132)
            .rest(7, 132)
            .play(ROCK, 12, 132);

    Rhythm rhythm = rhythm(played.hits());

    assertThat(rhythm.tempos()).containsExactly(132.0);
    assertThat(rhythm.beats().size()).isEqualTo(4 * (12 + 6 + 8 + 9 + 8 + 7 + 12));
  }

  @ParameterizedTest
  @CsvSource({"92, 137", "120, 160", "150, 100"})
  void aMedleyHasEachOfItsTemposAndNoneFromItsPause(double first, double second) {
    Grooves played =
        new Grooves(0, 0.002).play(ROCK, 12, first).rest(5, 113).play(ROCK, 12, second);

    assertThat(rhythm(played.hits()).tempos()).map(Math::rint).containsExactly(first, second);
  }

  @ParameterizedTest
  @ValueSource(doubles = {70, 76, 79, 126, 130, 140})
  void theTempoStaysInTheRangeAroundARoughOne(double rough) {
    List<Hit> hits = new Grooves(0, 0.004).play(ROCK, 16, 100).hits();

    assertThat(rhythm(hits, TranscribeOptions.builder().tempoNear(rough)).tempos())
        .allSatisfy(tempo -> assertThat(tempo).isBetween(0.799 * rough, 1.251 * rough));
  }

  @Test
  void countsAPickupAsTheEndOfABar() {
    Grooves played =
        new Grooves(0, 0.003).play(Map.of("snare", "............xxxx"), 1, 104).play(ROCK, 6, 104);
    assertFollows(rhythm(played.hits()), played.beats().subList(3, 28));
  }

  @Test
  void countsThroughASilence() {
    Rhythm rhythm =
        assertFollows(new Grooves(9.1, 0.006).play(ROCK, 8, 117).rest(16, 117).play(ROCK, 8, 117));
    assertThat(rhythm.beats().getFirst().bar()).as("after four bars of rest").isEqualTo(5);
    assertThat(rhythm.beats().getLast().bar()).isEqualTo(36);
  }

  @Test
  void keepsItsTempoThroughHalfTime() {
    Map<String, String> half =
        Map.of(
            "kick", "X...............", "snare", "........X.......", "hihat", "X...x...X...x...");
    assertFollows(
        new Grooves(0, 0.004).play(ROCK, 24, 150).play(half, 16, 150).play(ROCK, 24, 150));
  }

  @Test
  void followsTheTempoThatItIsToldToBeNear() {
    List<Hit> hits = new Grooves(0.5, 0.002).play(ROCK, 8, 140).hits();
    assertThat(rhythm(hits, TranscribeOptions.builder().tempoNear(75)).tempo()).isEqualTo(70);
    assertThat(rhythm(hits, TranscribeOptions.builder().tempoNear(260)).tempo()).isEqualTo(280);
    assertThat(rhythm(hits, TranscribeOptions.builder().tempo(70)).beats()).hasSize(16);
    assertThat(rhythm(hits, TranscribeOptions.builder().tempo(100)).beats()).hasSize(32);
  }

  @ParameterizedTest
  @CsvSource({
    "5/4, 2, 110, X...X.x..., ..X.....X.",
    "7/8, 1, 220, X...X.., ..X...X",
    "2/4, 2, 110, X..., ..X.",
    "2/2, 4, 80, X...X..., ..X...X.",
    "12/8, 3, 60, X....xX....., ...X.....X.."
  })
  void countsInAGivenMetre(String metre, int perBeat, double tempo, String kick, String snare) {
    Map<String, String> bar =
        Map.of("kick", kick, "snare", snare, "hihat", "x".repeat(kick.length()));
    Grooves played = new Grooves(0.6, 0.003).play(bar, perBeat, 10, seconds -> tempo);
    Rhythm rhythm =
        rhythm(played.hits(), TranscribeOptions.builder().metre(Metre.parse(metre)).downbeat(0.6));
    assertFollows(rhythm, played.beats());
    assertThat(rhythm.metre()).hasToString(metre);
  }

  @ParameterizedTest
  @CsvSource({"1.53, 1.5", "2.24, 2.25", "0.02, 2", "61.5, 1.5"})
  void putsABarLineWhereItIsTold(double named, double line) {
    List<Hit> hits = new Grooves(1, 0).play(ROCK, 8, 120).hits();
    assertThat(rhythm(hits, TranscribeOptions.builder().downbeat(named)).beats())
        .filteredOn(beat -> beat.count() == 1)
        .hasSize(8)
        .allMatch(beat -> Math.abs(Math.IEEEremainder(beat.seconds() - line, 2)) < 0.005);
  }

  @Test
  void aDownbeatInTheIntroMovesNoBeatOffTheDrummer() {
    Grooves played = new Grooves(19.894, 0).play(ROCK, 8, 100);
    Rhythm rhythm = rhythm(played.hits(), TranscribeOptions.builder().downbeat(0.5));
    assertFollows(rhythm, played.beats());
    assertThat(rhythm.warnings()).singleElement().asString().contains("no drums play near");
  }

  @Test
  void fallsBackWithTooLittleToGoOn() {
    assertThat(rhythm(List.of()).beats()).isEmpty();
    assertThat(rhythm(List.of()).tempo()).isEqualTo(120);
    assertThat(rhythm(Collections.nCopies(9, new Hit(1, "kick", 9))).beats())
        .containsExactly(new Beat(1, 1, 1));
    assertThat(rhythm(new Grooves(0, 0).play(ROCK, 2, 1).hits()).tempo()).isEqualTo(120);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "4", "4/3", "0/4", "44/4", "3/4/4", "waltz"})
  void refusesWhatIsNoMetre(String text) {
    assertThatThrownBy(() -> Metre.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("such as 3/4");
  }

  @Test
  void findsTheTempoOfMostPerformances() throws IOException {
    List<Double> ratios = new ArrayList<>();
    try (var files = Files.newDirectoryStream(Shared.find("data/grooves"), "*_4-4.mid")) {
      for (Path file : files) {
        double played = Double.parseDouble(file.getFileName().toString().split("_")[4]);
        ratios.add(rhythm(Scores.read(file)).tempo() / played);
      }
    }
    assertThat(ratios)
        .filteredOn(ratio -> Math.abs(ratio - 1) < 0.02)
        .hasSizeGreaterThan(ratios.size() * 4 / 5);
  }
}
