package io.drumfactor.engine.rhythm.chart;

import static io.drumfactor.engine.testing.Grooves.ROCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Metre;
import io.drumfactor.engine.Rhythm;
import io.drumfactor.engine.TranscribeOptions;
import io.drumfactor.engine.testing.Grooves;
import io.drumfactor.engine.testing.MidiFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ChartTest {
  @TempDir Path folder;

  private Sheet sheet(Rhythm rhythm) throws Exception {
    rhythm.saveMusicXml("R&B <live>\u0007", folder.resolve("a.musicxml"));
    return new Sheet(folder.resolve("a.musicxml"));
  }

  private Sheet sheet(List<Hit> hits) throws Exception {
    return sheet(Grooves.rhythm(hits, TranscribeOptions.builder().literalChart(true)));
  }

  @Test
  void aRockBeatReadsAsOneInEveryBar() throws Exception {
    Sheet sheet = sheet(new Grooves(0.7, 0.012).play(ROCK, 8, 112).hits());
    for (int bar = 1; bar <= 8; bar++) {
      assertThat(sheet.voice(bar, 1).replace("C5+G5x", "G5x+C5"))
          .isEqualTo("8:G5x 8:G5x 8:G5x+C5 8:G5x 8:G5x 8:G5x 8:G5x+C5 8:G5x");
      assertThat(sheet.voice(bar, 2)).isEqualTo("4:F4 r4 8:F4 8:F4 r4");
    }
    assertThat(sheet.texts("measure")).hasSize(8);
    assertThat(sheet.texts("per-minute")).containsExactly("112");
    assertThat(sheet.texts("work-title")).containsExactly("R&B <live> ");
  }

  @ParameterizedTest
  @CsvSource({
    "snare, 4, X..gX.g..X......, 8.:C5 16:(C5) 8:C5 8:(C5) r16 8.:C5 r4",
    "tom-high, 3, XxxX.x.x.X.., 8t:E5 8t:E5 8t:E5 8t:E5 r8t 8t:E5 r8t 8t:E5 r8t 4:E5",
    "tom-low, 6, X..XxxX................., 8:A4 16t:A4 16t:A4 16t:A4 4:A4 r2",
    "tom-mid, 8, XxXxX...X......................., 32:D5 32:D5 32:D5 32:D5 8:D5 4:D5 r2",
    "hihat-open, 4, X.......X......., 4:G5xo r4 4:G5xo r4",
    "cowbell, 4, ........X......., r2 4:E5triangle r4"
  })
  void writesAFillInItsSimplestRhythm(String label, int perBeat, String fill, String written)
      throws Exception {
    Grooves played =
        new Grooves(0, 0.004)
            .play(ROCK, 3, 100)
            .play(Map.of(label, fill), perBeat, 1, seconds -> 100)
            .play(ROCK, 3, 100);
    assertThat(sheet(played.hits()).voice(4, 1)).isEqualTo(written);
  }

  @Test
  void writesSwingAsTripletsAndSixEightAsEighths() throws Exception {
    Sheet swing = sheet(new Grooves(0, 0.01).play(Grooves.SWING, 3, 8, seconds -> 150).hits());
    for (int bar = 1; bar <= 8; bar++) {
      assertThat(swing.voice(bar, 1)).isEqualTo("4:F5x 8t:F5x r8t 8t:F5x 4:F5x 8t:F5x r8t 8t:F5x");
      assertThat(swing.voice(bar, 2)).isEqualTo("4:F4 4:D4x r4 4:D4x");
    }
    assertThat(
            sheet(new Grooves(0, 0.01).play(Grooves.SIX_EIGHT, 3, 8, seconds -> 60).hits())
                .voice(2, 2))
        .isEqualTo("4.:F4 r4 8:F4");
  }

  @Test
  void aSoftStrokeJustBeforeTheBeatIsAFlam() throws Exception {
    List<Hit> hits = new Grooves(0, 0).play(ROCK, 4, 120).hits();
    hits.add(new Hit(2.5 - 0.04, "snare", 50));
    assertThat(sheet(hits).voice(2, 1))
        .isEqualTo("8:G5x 8:G5x ~8:G5x+C5 8:G5x 8:G5x 8:G5x 8:G5x+C5 8:G5x");
  }

  @Test
  void countsRestsAndMarksANewTempo() throws Exception {
    Sheet sheet =
        sheet(
            new Grooves(0, 0.002)
                .rest(4, 100)
                .play(ROCK, 4, 100)
                .rest(8, 100)
                .play(ROCK, 4, 100)
                .play(ROCK, 8, 130)
                .hits());
    assertThat(sheet.texts("multiple-rest")).containsExactly("4", "8");
    assertThat(sheet.texts("per-minute")).containsExactly("100", "130");
    assertThat(sheet(List.of()).voice(1, 1)).isEqualTo("r");
  }

  @Test
  void theFirstTempoMarkIsThatOfTheFirstSection() throws Exception {
    Grooves played = new Grooves(0, 0.002).play(ROCK, 4, 16, seconds -> seconds < 2.5 ? 106 : 120);

    assertThat(sheet(played.hits()).texts("per-minute")).containsExactly("120");
  }

  @Test
  void drumsThatShareAPlaceAreAllWrittenAndLookDifferent() throws Exception {
    List<Hit> hits = new Grooves(0, 0).play(ROCK, 2, 120).hits();
    for (String label : List.of("tom-high", "cowbell", "tom-mid", "tom-2", "side-stick", "snare")) {
      hits.add(new Hit(4, label, 100));
    }

    Sheet sheet = sheet(hits);

    assertThat(sheet.voice(3, 1).split("[: ]", -1)[1].split("\\+", -1))
        .hasSize(6)
        .doesNotHaveDuplicates();
    assertThat(sheet.texts("midi-unpitched")).doesNotHaveDuplicates();
  }

  @Test
  void theChartCanLieOnTheGridOfAGivenTempo() throws Exception {
    List<Hit> hits = new Grooves(0, 0).play(ROCK, 8, 120).hits();
    TranscribeOptions.Builder options = TranscribeOptions.builder().tempo(80).literalChart(true);

    assertThat(sheet(Grooves.rhythm(hits, options)).texts("per-minute")).containsExactly("120");
    Sheet atTempo = sheet(Grooves.rhythm(hits, options.chartAtTempo(true)));
    assertThat(atTempo.texts("per-minute")).containsExactly("80");
    assertThat(atTempo.texts("measure")).hasSize(6);
  }

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anyHitsAndOptionsGiveAValidSheetAndExactMidi(int seed) throws Exception {
    Random random = new Random(seed * 7919L);
    List<String> labels =
        List.of("kick", "snare", "hihat", "hihat-pedal", "tom-low", "clap", "a<b");
    List<Hit> hits = new ArrayList<>();
    double time = random.nextBoolean() ? 0 : random.nextDouble(5);
    double gap = Math.exp(random.nextDouble(-3, 0.5));
    for (int count = random.nextInt(200); count > 0; count--) {
      hits.add(new Hit(time, labels.get(random.nextInt(labels.size())), random.nextInt(1, 128)));
      time += 0.003 + gap * random.nextExponential() + (random.nextInt(60) == 0 ? 9 : 0);
    }
    TranscribeOptions.Builder options = TranscribeOptions.builder();
    if (seed % 2 == 0) {
      options.metre(new Metre(random.nextInt(2, 16), 2 << random.nextInt(3)));
    }
    if (seed % 3 == 0) {
      options.tempoNear(random.nextDouble(20, 400));
    }
    if (seed % 5 == 0) {
      options.downbeat(random.nextDouble(30));
    }
    if (seed % 7 == 0) {
      options.tempo(random.nextDouble(20, 400));
    }
    Sheet playable = sheet(Grooves.rhythm(hits, options));
    Rhythm rhythm = Grooves.rhythm(hits, options.literalChart(true));

    assertThat(sheet(rhythm).texts("unpitched")).hasSizeBetween(hits.size() / 4, hits.size());
    assertThat(playable.played(1)).hasSameSizeAs(sheet(rhythm).texts("measure"));
    assertThat(playable.played(1)).noneMatch(bar -> bar.matches(".*\\+[^ ]*\\+.*"));
    rhythm.saveMidi(folder.resolve("a.mid"));
    MidiFile midi = MidiFile.read(folder.resolve("a.mid"));
    assertThat(midi.barLines()).isSorted();
    assertThat(midi.noteTicks().stream().mapToDouble(midi::seconds).toArray())
        .containsExactly(hits.stream().mapToDouble(Hit::seconds).toArray(), within(0.001));
  }
}
