package io.drumfactor.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.cli.Fixtures;
import io.drumfactor.cli.Run;
import io.drumfactor.cli.input.Input;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.logging.LogType;

/** What the reports of each command and of matrices show. */
class ReportBrowserTest {
  private static final String NAME = "<img src=x onerror=alert(1)>";

  @RegisterExtension static final Page PAGE = new Page();
  @TempDir Path folder;

  private void open(String command, Path input, Object... options) throws IOException {
    Run.of(
            Stream.concat(
                    Stream.of(command, input, "-o", folder.resolve("out")), Stream.of(options))
                .toArray())
        .succeeded();
    PAGE.open(Page.Way.DISK, folder, folder.resolve("out").resolve(Input.stem(input)));
  }

  private static void assertDrawnQuietlyAndOffline() {
    // An empty plot has its axis alone, in greys.
    Object colourless =
        PAGE.script(
            "[...document.querySelectorAll('canvas')].filter(canvas => !canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some((value, i, all) => i % 4 === 0 && all[i + 3] > 200 && Math.abs(value - all[i + 2]) > 30)).length");
    assertThat(colourless).isEqualTo(0L);
    assertThat(PAGE.findAll("canvas")).hasSizeGreaterThanOrEqualTo(7);
    assertThat(PAGE.messages(LogType.BROWSER)).isEmpty();
    assertThat(PAGE.messages(LogType.PERFORMANCE))
        .filteredOn(event -> event.contains("Network.requestWillBeSent\""))
        .isNotEmpty()
        .noneMatch(event -> event.matches(".*\"url\":\"(http|ws).*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"decompose", "transcribe", "separate"})
  void eachReportDrawsPlaysZoomsAndShowsANameAsText(String command) throws IOException {
    open(command, Fixtures.loop(folder.resolve(NAME + ".wav"), 5));

    assertThat(PAGE.find("h1").getText()).isEqualTo(NAME + ".wav");
    assertThat(PAGE.findAll("img")).isEmpty();
    assertThat(PAGE.find("#ruler").isDisplayed()).isEqualTo(!command.equals("decompose"));
    assertThat(
            PAGE.script("beats.lines.map(({time, bar}) => bar + ' at ' + time.toFixed(1)).join()"))
        .asString()
        .startsWith(command.equals("decompose") ? "" : "1 at 0.0,2 at 2.4");
    PAGE.find("#clicks").click();
    PAGE.find("#play").click();
    PAGE.awaitPlaying(0.4);
    PAGE.find("#play").click();
    assertThat(PAGE.script("parseFloat(document.querySelector('.lane .cursor').style.left) > 40"))
        .isEqualTo(true);
    assertThat(PAGE.texts("h2")).contains("Loss by iteration, on a logarithmic scale");
    PAGE.screenshot(command);
    PAGE.find("#in").click();
    assertThat(PAGE.script("timeline.span < 2.7")).isEqualTo(true);
    assertDrawnQuietlyAndOffline();
    PAGE.resize(380, 1000, false);
    assertThat(
            PAGE.script(
                "document.documentElement.scrollWidth <= document.documentElement.clientWidth"))
        .isEqualTo(true);
    PAGE.screenshot(command + "-narrow");
  }

  @Test
  void aComponentsStrokeIsPlayedFromTheRecordingAndStops() throws IOException {
    open("decompose", Fixtures.loop(folder.resolve("loop.wav"), 5), "-k", 3);

    PAGE.findAll(".stroke").get(0).click();
    PAGE.await("!player.playing");

    assertThat(
            PAGE.script(
                "hits.of('c1').some(({time}) => player.stopAt > time && player.stopAt <= time + 0.801)"))
        .isEqualTo(true);
    assertThat(
            PAGE.script(
                "document.querySelector('audio').paused && player.time >= player.stopAt && player.stopAt < report.end"))
        .isEqualTo(true);
    assertDrawnQuietlyAndOffline();
  }

  @Test
  void aDecompositionsStemsHaveSolo() throws IOException {
    open("decompose", Fixtures.loop(folder.resolve("loop.wav"), 2), "-k", 3, "--stems");

    PAGE.findAll(".solo").get(1).click();

    assertThat(PAGE.heard()).isEqualTo(List.of("c2"));
  }

  @Test
  void aSequencesRowsAreSortedByWhenTheyFire() throws IOException {
    float[] raster = new float[6 * 1356];
    int[] rows = {4, 0, 5, 2, 1, 3};
    for (int i = 0; i < 6 * 40; i++) {
      raster[rows[i % 6] * 1356 + 10 + 33 * (i / 6) + 2 * (i % 6)] = 1;
    }
    open(
        "decompose",
        Fixtures.npy(folder.resolve("x.npy"), raster, 6, 1356),
        "--method",
        "nmfd",
        "--beta",
        2,
        "--template-frames",
        20,
        "-k",
        "auto");

    assertThat(PAGE.script("views[0].rows.join('')")).isEqualTo("405213");
    assertThat(PAGE.find("#evidence").getText()).contains("K = 1");
    PAGE.find("#sort").click();
    assertThat(PAGE.script("views[0].rows.join('')")).isEqualTo("012345");
  }

  @Test
  void soloSilencesTheOtherStemsAndALabelStaysText() throws IOException {
    Path score = Files.writeString(folder.resolve("score.txt"), "0\tkick\n0.6\t</script><b>#1\n");
    open("separate", Fixtures.loop(folder.resolve("loop.wav"), 1), "--score", score);

    PAGE.findAll(".solo").get(0).click();

    assertThat(PAGE.heard()).isEqualTo(List.of("kick"));
    PAGE.findAll(".mute").get(0).click();
    assertThat(PAGE.heard()).isEmpty();
    assertThat(PAGE.texts(".name")).containsExactly("kick", "</script><b>#1", "residual");
    assertDrawnQuietlyAndOffline();
  }

  @Test
  void drumsAreInAKitsOrderAndAGroupHasARowToSolo() throws IOException {
    Path score =
        Files.writeString(
            folder.resolve("score.txt"),
            "0\tkick\n0.3\thihat\n0.5\ttom-high\n0.6\tsnare\n0.8\ttom-low\n");
    open(
        "separate",
        Fixtures.loop(folder.resolve("loop.wav"), 1),
        "--score",
        score,
        "--stems",
        "snare,toms",
        "--format",
        "flac");

    PAGE.findAll(".solo").get(1).click();

    assertThat(PAGE.texts(".name"))
        .containsExactly("kick", "snare", "hihat", "tom-low", "tom-high", "toms");
    assertThat(PAGE.heard()).isEqualTo(List.of("toms"));
    assertDrawnQuietlyAndOffline();
  }

  @Test
  void aClapHasARowOfItsOwn() throws IOException {
    Random random = new Random(1);
    float[] claps = new float[2 * 44100];
    double slow = 0;
    double quick = 0;
    for (int i = 0; i < claps.length; i++) {
      double time = i % 22050 / 44100.0;
      quick += 0.35 * (random.nextGaussian() - quick);
      slow += 0.15 * (quick - slow);
      double bursts = time < 0.02 ? time % 0.01 / 0.003 : (time - 0.02) / 0.04;
      claps[i] = (float) ((quick - slow) * Math.exp(-bursts));
    }
    open("transcribe", Fixtures.wav(folder.resolve("claps.wav"), 44100, claps), "--drums", "clap");

    assertThat(PAGE.find(".part").getText()).isEqualTo("clap\n4 hits");
    PAGE.screenshot("claps");
  }

  @Test
  void aMatrixHasAReportWithNothingToPlay() throws IOException {
    open(
        "decompose",
        Fixtures.npy(folder.resolve("x.npy"), Rows.uniform(100 * 60, 0, 1, new Random(1)), 100, 60),
        "--method",
        "nmfd",
        "--template-frames",
        4);

    assertThat(PAGE.find("#play").isDisplayed()).isFalse();
    assertDrawnQuietlyAndOffline();
  }
}
