package io.drumfactor.engine.rhythm.chart;

import static io.drumfactor.engine.testing.Grooves.ROCK;
import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.testing.Grooves;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlayableChartTest {
  private static final String HANDS = "8:G5x 8:G5x 8:G5x+C5 8:G5x 8:G5x 8:G5x 8:G5x+C5 8:G5x";
  private static final Map<String, String> CHORUS =
      Map.of(
          "kick",
          "X...X...X...X...",
          "snare",
          "....X.......X...",
          "cymbal-ride",
          "X...X...X...X...");

  @TempDir Path folder;

  private Sheet sheet(List<Hit> hits) throws Exception {
    Grooves.rhythm(hits).saveMusicXml("song", folder.resolve("a.musicxml"));
    return new Sheet(folder.resolve("a.musicxml"));
  }

  private static Grooves rock(int bars) {
    return new Grooves(0, 0).play(ROCK, bars, 120);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aGrooveWithMissedAndFalseHiHatsIsOneRepeatedBar(int seed) throws Exception {
    Random random = new Random(seed * 7919L);
    List<Hit> hits = rock(16).hits();
    hits.removeIf(hit -> hit.label().equals("hihat") && random.nextInt(10) == 0);
    hits.replaceAll(
        hit ->
            hit.label().equals("hihat") && random.nextInt(12) == 0
                ? new Hit(hit.seconds(), "hihat-open", 90)
                : hit);
    hits.add(new Hit(6.125, "hihat", 60));
    hits.add(new Hit(20.875, "snare", 25));

    Sheet sheet = sheet(hits);

    assertThat(sheet.texts("measure")).hasSize(1);
    assertThat(sheet.played(1)).hasSize(16).containsOnly(HANDS);
    assertThat(sheet.texts("words")).containsExactly("play 16×");
  }

  @Test
  void aFillAStopAndALoudExtraKickStayAsPlayed() throws Exception {
    Map<String, String> fill =
        Map.of(
            "kick",
            "X.......X.x.....",
            "snare",
            "....X...........",
            "hihat",
            "X.x.X.x.X.x.....",
            "tom-low",
            "............XXXX");
    Map<String, String> stop =
        Map.of(
            "kick", "X.......X.x.....", "snare", "....X...........", "hihat", "X.x.X.x.X.x.....");
    List<Hit> hits =
        rock(7).play(fill, 1, 120).play(ROCK, 7, 120).play(stop, 1, 120).play(ROCK, 8, 120).hits();
    hits.add(new Hit(4.75, "kick", 112));

    Sheet sheet = sheet(hits);

    assertThat(sheet.played(1).get(7)).endsWith("8:G5x 16:A4 16:A4 16:A4 16:A4");
    assertThat(sheet.played(1).get(15)).endsWith("8:G5x r4");
    assertThat(sheet.played(2).get(2)).isEqualTo("4:F4 r8 8:F4 8:F4 8:F4 r4");
  }

  @Test
  void aGrooveOfTwoBarsKeepsBoth() throws Exception {
    Map<String, String> second =
        Map.of(
            "kick",
            "X.......X.x.....",
            "snare",
            "....X.......X...",
            "hihat",
            "X.x.X.x.X.x.X...",
            "hihat-open",
            "..............x.");
    Grooves played = rock(0);
    for (int round = 0; round < 6; round++) {
      played.play(ROCK, 1, 120).play(second, 1, 120);
    }

    Sheet sheet = sheet(played.hits());

    assertThat(sheet.texts("measure")).hasSize(2);
    assertThat(sheet.voice(2, 1)).isEqualTo(HANDS + "o");
  }

  @Test
  void eachGrooveHasARehearsalMarkAndRestsAreCounted() throws Exception {
    Sheet sheet = sheet(rock(8).play(CHORUS, 8, 120).rest(4, 120).play(ROCK, 8, 120).hits());

    assertThat(sheet.texts("rehearsal")).containsExactly("A", "B", "C");
    assertThat(sheet.texts("multiple-rest")).containsExactly("4");
    assertThat(sheet.texts("measure")).hasSize(3 + 4);
  }

  @Test
  void aThirdHandLosesTheLeastLikelyNoteOrBecomesAFoot() throws Exception {
    List<Hit> hits = rock(3).hits();
    hits.add(new Hit(0.5, "cymbal-crash", 110));
    hits.add(new Hit(2.5, "clap", 110));
    hits.add(new Hit(4.5, "cymbal-ride", 110));

    Sheet sheet = sheet(hits);

    assertThat(sheet.played(1))
        .map(bar -> bar.split(" ", -1)[2])
        .containsExactly("8:A5x+C5", "8:G5x+C5", "8:F5x+C5");
    assertThat(sheet.voice(3, 2)).startsWith("4:F4 4:D4x");
  }

  @Test
  void aStrokeThatStandsOutHasAnAccentAndABackbeatAmongGhostsHasNone() throws Exception {
    Map<String, String> funk =
        Map.of(
            "kick", "X.....X...X.....", "snare", "....X..g.g..X..g", "hihat", "x.x.x.x.x.x.x.x.");
    List<Hit> hits = new Grooves(0, 0).play(funk, 4, 100).hits();
    assertThat(sheet(hits).texts("accent")).isEmpty();

    hits.add(new Hit(3.15, "hihat", 127));

    assertThat(sheet(hits).texts("accent")).hasSize(1);
  }

  @Test
  void itIsADrumsetWithAKeyToTheDrumsThatPlay() throws Exception {
    Sheet sheet = sheet(rock(4).hits());

    assertThat(sheet.texts("part-name")).containsExactly("Drumset");
    assertThat(sheet.texts("instrument-sound")).hasSize(3).containsOnly("drum.group.set");
    assertThat(sheet.texts("credit-words"))
        .containsExactly("song", "kick: ● space 1;   snare: ● space 3;   hihat: × above the staff");
  }
}
