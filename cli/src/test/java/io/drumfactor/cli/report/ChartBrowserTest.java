package io.drumfactor.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.cli.Fixtures;
import io.drumfactor.cli.Run;
import io.drumfactor.cli.report.Page.Way;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Scores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

class ChartBrowserTest {
  private static final Pattern PART =
      Pattern.compile(
          "<measure number=\"(\\d+)\">|<backup>|<note>.*?</note>|<score-instrument id=\"(.*?)\"><instrument-name>(.*?)<");

  @RegisterExtension static final Page PAGE = new Page();
  @TempDir Path folder;

  /** Bars of 2.4 s, in which each letter of a row is a step. */
  private static void play(List<Hit> hits, int firstBar, int bars, Map<String, String> rows) {
    rows.forEach(
        (label, row) -> {
          for (int step = 0; step < bars * row.length(); step++) {
            int velocity =
                new int[] {0, 30, 88, 112}[".gxX".indexOf(row.charAt(step % row.length()))];
            if (velocity > 0) {
              hits.add(new Hit(2.4 * (firstBar + (double) step / row.length()), label, velocity));
            }
          }
        });
  }

  private static List<Hit> song(String kind) {
    List<Hit> hits = new ArrayList<>();
    if (kind.equals("shuffle")) {
      play(
          hits,
          0,
          16,
          Map.of("kick", "X....xX.....", "snare", ".g.X...g.X..", "hihat", "x.xx.xx.xx.x"));
    } else if (kind.equals("rock")) {
      play(hits, 2, 7, Map.of("kick", "X...XX..", "snare", "..X...X.", "hihat", "xxxxxxxx"));
      play(
          hits,
          9,
          1,
          Map.of(
              "snare",
              "XggX............",
              "tom-high",
              "......XXX...",
              "tom-low",
              ".".repeat(24) + "XXXXX..."));
      play(hits, 10, 8, Map.of("kick", "XXXX", "snare", ".X.X", "hihat-open", ".x.x.x.x"));
      hits.addAll(List.of(new Hit(24, "cymbal-crash", 120), new Hit(6.565, "snare", 50)));
    } else {
      Random random = new Random(5);
      List<String> labels = new ArrayList<>(Scores.LABELS);
      labels.addAll(List.of("bongo", "snare-2"));
      for (double time = 0; time < 44; time += 0.2 * random.nextExponential()) {
        hits.add(new Hit(time, labels.get(random.nextInt(labels.size())), random.nextInt(1, 128)));
      }
    }
    return hits;
  }

  private Path open(String kind, String option) throws IOException {
    Scores.writeCsv(song(kind), folder.resolve("hits.csv"));
    Path input = Fixtures.wav(folder.resolve("song.wav"), 8000, new float[45 * 8000]);
    Run.of("transcribe", input, "--score", folder.resolve("hits.csv"), option, "-o", folder)
        .succeeded();
    PAGE.open(Way.DISK, folder, folder.resolve("song"));
    return folder.resolve("song/drums.musicxml");
  }

  /** Each as its bar, its step and its label. */
  private static List<String> notesOf(Path chart) throws IOException {
    Map<String, String> labels = new HashMap<>();
    List<String> notes = new ArrayList<>();
    String bar = "";
    int step = 0;
    int next = 0;
    for (MatchResult part : PART.matcher(Files.readString(chart)).results().toList()) {
      String text = part.group();
      if (part.group(2) != null) {
        labels.put(part.group(2), part.group(3));
      } else if (!text.startsWith("<note>")) {
        bar = part.group(1) == null ? bar : part.group(1);
        next = 0;
      } else {
        if (!text.contains("<chord/>")) {
          step = next;
          next +=
              text.contains("<grace")
                  ? 0
                  : Integer.parseInt(text.replaceAll(".*<duration>(\\d+).*", "$1"));
        }
        if (text.contains("<instrument")) {
          notes.add(
              bar
                  + " "
                  + step
                  + " "
                  + labels.get(text.replaceAll(".*<instrument id=\"(.*?)\".*", "$1")));
        }
      }
    }
    return notes;
  }

  @ParameterizedTest
  @CsvSource({"rock, --quiet", "shuffle, --quiet", "noise, --literal-chart", "noise, --metre=6/8"})
  void theDrawnNotesAreThoseOfTheFileAtAnyWidthAndInPrint(String kind, String option)
      throws IOException {
    List<String> written = notesOf(open(kind, option));
    PAGE.await("document.querySelector('#chart [data-label]') !== null");
    PAGE.screenshot("chart-" + kind);
    PAGE.resize(390, 844, true);
    assertThat(PAGE.script("byId('chart').scrollWidth <= byId('chart').clientWidth"))
        .isEqualTo(true);

    PAGE.script("window.dispatchEvent(new Event('beforeprint'))");

    assertThat(written).hasSizeGreaterThan(12);
    assertThat(
            PAGE.strings(
                "[...document.querySelectorAll('#chart [data-label]')].map(({dataset}) => `${dataset.bar} ${dataset.step} ${dataset.label}`)"))
        .containsExactlyInAnyOrderElementsOf(written);
    assertThat(
            PAGE.script(
                "[...document.querySelectorAll('#chart *')].some(each => [...each.attributes].some(({value}) => /NaN|undefined/.test(value)))"))
        .isEqualTo(false);
  }

  @Test
  void thePlayheadStandsOnTheWrittenBarInEachRoundOfARepeat() throws IOException {
    open("rock", "--quiet");
    PAGE.resize(390, 1400, false);
    String onBar =
        "[...document.querySelectorAll('#chart [data-label=kick][data-step=\"0\"]')].find(note => { const [a, b] = [note, document.querySelector('.playhead')].map(each => each.getBoundingClientRect()); return Math.abs(a.x - b.x) < 8 && a.y > b.y && a.y < b.bottom; })?.dataset.bar";

    PAGE.find("#go").sendKeys("15", Keys.ENTER);

    PAGE.await(onBar + " === '12'");
    assertThat(PAGE.number("byId('chart').scrollTop")).isPositive();
  }

  @Test
  void aChartThatIsScrolledByKeysStopsFollowing() throws IOException {
    open("rock", "--quiet");
    PAGE.resize(390, 1400, false);
    PAGE.find("#go").sendKeys("15", Keys.ENTER);
    PAGE.resize(400, 1400, false);
    assertThat(PAGE.script("timeline.following")).isEqualTo(true);

    PAGE.find("#chart").sendKeys(Keys.HOME);

    PAGE.await("!timeline.following && byId('chart').scrollTop === 0");
  }
}
