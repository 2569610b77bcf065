package io.drumfactor.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.drumfactor.cli.Fixtures;
import io.drumfactor.cli.Run;
import io.drumfactor.cli.batch.Input;
import io.drumfactor.core.Rows;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/**
 * Opens reports in headless Chromium, and leaves screenshots in target/. It skips without one,
 * except in CI.
 */
class ReportBrowserTest {
  private static final String NAME = "<img src=x onerror=alert(1)>";
  private static ChromeDriver browser;

  @TempDir Path folder;

  private static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(entry -> Stream.of(names).map(name -> new File(entry, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  @BeforeAll
  static void startBrowser() {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> driver = onPath("chromedriver");
    assumeTrue(
        Boolean.getBoolean("browser.required") || (chromium.isPresent() && driver.isPresent()),
        "chromium and chromedriver are not on the PATH");
    ChromeOptions options = new ChromeOptions().setBinary(chromium.orElseThrow());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--mute-audio");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.WARNING);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.orElseThrow()).build(),
            options);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  private void open(String command, Path input, Object... options) {
    Run.of(
            Stream.concat(
                    Stream.of(command, input, "-o", folder.resolve("out")), Stream.of(options))
                .toArray())
        .succeeded();
    browser.manage().window().setSize(new Dimension(1280, 1000));
    browser.manage().logs().get(LogType.PERFORMANCE);
    browser.get(
        folder.resolve("out").resolve(Input.stem(input)).resolve("report.html").toUri().toString());
  }

  private static Object script(String expression) {
    return browser.executeScript("return " + expression);
  }

  private static void assertDrawnQuietlyAndOffline() {
    // An empty plot has its axis alone, in greys.
    Object colourless =
        script(
            "[...document.querySelectorAll('canvas')].filter(canvas => !canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some((value, i, all) => i % 4 === 0 && all[i + 3] > 200 && Math.abs(value - all[i + 2]) > 30)).length");
    assertThat(colourless).isEqualTo(0L);
    assertThat(browser.findElements(By.tagName("canvas"))).hasSizeGreaterThanOrEqualTo(7);
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    assertThat(
            browser.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(event -> event.contains("Network.requestWillBeSent\"")))
        .isNotEmpty()
        .noneMatch(event -> event.matches(".*\"url\":\"(http|ws).*"));
  }

  private static void screenshot(String name) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("target", "screenshots")).resolve(name + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
  }

  @ParameterizedTest
  @ValueSource(strings = {"decompose", "transcribe", "separate"})
  void eachReportDrawsPlaysZoomsAndShowsANameAsText(String command)
      throws IOException, InterruptedException {
    open(command, Fixtures.loop(folder.resolve(NAME + ".wav"), 5));

    assertThat(browser.findElement(By.tagName("h1")).getText()).isEqualTo(NAME + ".wav");
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    assertThat(browser.findElement(By.id("ruler")).isDisplayed())
        .isEqualTo(!command.equals("decompose"));
    assertThat(script("bars.map(([time, number]) => number + ' at ' + time.toFixed(1)).join()"))
        .asString()
        .startsWith(command.equals("decompose") ? "" : "1 at 0.0,2 at 2.4");
    browser.findElement(By.id("clicks")).click();
    browser.findElement(By.id("play")).click();
    for (int wait = 0;
        wait < 600 && script("parseFloat(byId('clock').textContent) < 0.4").equals(true);
        wait++) {
      Thread.sleep(50);
    }
    browser.findElement(By.id("play")).click();
    assertThat(script("parseFloat(document.querySelector('.cursor').style.left) > 70"))
        .isEqualTo(true);
    screenshot(command);
    browser.findElement(By.id("in")).click();
    assertThat(script("view.to - view.from < 2.7")).isEqualTo(true);
    assertDrawnQuietlyAndOffline();
    browser.manage().window().setSize(new Dimension(380, 1000));
    assertThat(
            script("document.documentElement.scrollWidth <= document.documentElement.clientWidth"))
        .isEqualTo(true);
    screenshot(command + "-narrow");
  }

  @Test
  void aComponentsStrokeIsPlayedFromTheRecordingAndStops()
      throws IOException, InterruptedException {
    open("decompose", Fixtures.loop(folder.resolve("loop.wav"), 5), "-k", 3);

    browser.findElements(By.className("stroke")).get(0).click();
    for (int wait = 0; wait < 600 && script("player.lead.paused").equals(false); wait++) {
      Thread.sleep(50);
    }

    assertThat(script("allHits[0].some(hit => stopAt > hit && stopAt <= hit + 0.801)"))
        .isEqualTo(true);
    assertThat(script("player.lead.paused && player.time >= stopAt && stopAt < end"))
        .isEqualTo(true);
    assertDrawnQuietlyAndOffline();
  }

  @Test
  void aDecompositionsStemsHaveSolo() throws IOException {
    open("decompose", Fixtures.loop(folder.resolve("loop.wav"), 2), "-k", 3, "--stems");

    browser.findElements(By.className("solo")).get(1).click();

    assertThat(script("player.tracks.filter(({audio}) => !audio.muted).map(({label}) => label)"))
        .isEqualTo(List.of("c2"));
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

    assertThat(script("views[0].rows.join('')")).isEqualTo("405213");
    assertThat(browser.findElement(By.id("evidence")).getText()).contains("K = 1");
    browser.findElement(By.id("sort")).click();
    assertThat(script("views[0].rows.join('')")).isEqualTo("012345");
  }

  @Test
  void soloSilencesTheOtherStemsAndALabelStaysText() throws IOException {
    Path score = Files.writeString(folder.resolve("score.txt"), "0\tkick\n0.6\t</script><b>#1\n");
    open("separate", Fixtures.loop(folder.resolve("loop.wav"), 1), "--score", score);

    browser.findElements(By.className("solo")).get(0).click();

    assertThat(
            script(
                "[...document.querySelectorAll('audio')].filter(audio => !audio.muted).map(audio => audio.dataset.label)"))
        .isEqualTo(List.of("kick"));
    browser.findElements(By.className("mute")).get(0).click();
    assertThat(script("[...document.querySelectorAll('audio')].every(audio => audio.muted)"))
        .isEqualTo(true);
    assertThat(names()).containsExactly("kick", "</script><b>#1", "residual");
    assertDrawnQuietlyAndOffline();
  }

  private static List<String> names() {
    return browser.findElements(By.className("name")).stream().map(WebElement::getText).toList();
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

    browser.findElements(By.className("solo")).get(1).click();

    assertThat(names()).containsExactly("kick", "snare", "hihat", "tom-low", "tom-high", "toms");
    assertThat(
            script(
                "[...document.querySelectorAll('audio')].filter(audio => !audio.muted).map(audio => audio.getAttribute('src'))"))
        .isEqualTo(List.of("stems/toms.flac"));
    assertDrawnQuietlyAndOffline();
  }

  @Test
  void aDrumThatAGroupHoldsTooIsNotHeardTwice() throws IOException {
    open("separate", Fixtures.loop(folder.resolve("loop.wav"), 1), "--stems", "kick,drums");

    assertThat(
            script(
                "[...document.querySelectorAll('audio')].filter(audio => audio.muted).map(audio => audio.dataset.label)"))
        .isEqualTo(List.of("kick"));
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

    assertThat(browser.findElement(By.className("part")).getText()).isEqualTo("clap\n4 hits");
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    screenshot("claps");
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

    assertThat(browser.findElement(By.id("play")).isDisplayed()).isFalse();
    assertDrawnQuietlyAndOffline();
  }
}
