package io.drumfactor.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.cli.Fixtures;
import io.drumfactor.cli.Run;
import io.drumfactor.cli.demo.Loop;
import io.drumfactor.cli.report.Page.Way;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Scores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.interactions.Sequence;

/** A song of 28 bars at 100 BPM, in nine stems. */
class PlayerBrowserTest {
  private static final double BAR = 2.4;
  private static final int ROUNDS = 7;
  private static final String SPREAD =
      "(times => Math.max(...times) - Math.min(...times))(player.mixer.present.map(({audio}) => audio.currentTime))";

  @RegisterExtension static final Page PAGE = new Page();
  @TempDir static Path folder;

  @BeforeAll
  static void separate() throws IOException {
    float[] loop = Loop.synthesise();
    float[] song = new float[(int) (4 * BAR * Loop.RATE) * ROUNDS];
    for (int i = 0; i < song.length; i++) {
      song[i] = loop[i % (song.length / ROUNDS)];
    }
    List<Hit> hits = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Hit hit : Loop.hits()) {
        hits.add(new Hit(hit.seconds() + 4 * BAR * round, hit.label(), hit.velocity()));
      }
    }
    List<String> rare = List.of("hihat-pedal", "tom-low", "tom-mid", "tom-high", "clap");
    rare.forEach(label -> hits.add(new Hit(60 + 0.3 * rare.indexOf(label), label, 60)));
    Path score = folder.resolve("hits.csv");
    Scores.writeCsv(hits, score);
    Path input = Fixtures.wav(folder.resolve("song.wav"), Loop.RATE, song);
    Path start = Fixtures.loop(folder.resolve("short/song.wav"), 4);
    Run.of("separate", input, "--score", score, "-o", folder.resolve("nine")).succeeded();
    Run.of("transcribe", input, "--score", score, "-o", folder.resolve("plain")).succeeded();
    Run.of("separate", start, "--stems", "drums,kick", "-o", folder.resolve("group")).succeeded();
    for (String name : List.of("one-gone", "all-gone")) {
      Run.of("separate", start, "-o", folder.resolve(name)).succeeded();
    }
    Files.delete(folder.resolve("one-gone/song/stems/snare.wav"));
    for (String name : Fixtures.names(folder.resolve("all-gone/song/stems"))) {
      Files.delete(folder.resolve("all-gone/song/stems").resolve(name));
    }
  }

  private static void open(Way way, String name) throws IOException {
    PAGE.open(way, folder, folder.resolve(name).resolve("song"));
  }

  private static void toggle(String name) {
    PAGE.click("button[aria-label='" + name + "']");
  }

  private static void zoomIn(int times) {
    for (int i = 0; i < times; i++) {
      PAGE.click("#in");
    }
  }

  /** A busy machine may hold one file up, which the player then steers back. */
  private static void awaitInStep() {
    PAGE.awaitPlaying(0.3);
    PAGE.await("player.running && " + SPREAD + " < 0.01");
  }

  @ParameterizedTest
  @EnumSource
  void stemsStayInStepThroughASoloAndComeBackIntoIt(Way way) throws IOException {
    open(way, "nine");
    PAGE.click("#play");
    awaitInStep();

    toggle("solo kick");
    assertThat(PAGE.heard()).containsExactly("kick");
    awaitInStep();
    toggle("solo kick");
    assertThat(PAGE.heard()).hasSize(9);
    awaitInStep();

    PAGE.script("player.mixer.present[2].audio.currentTime += 0.04");
    awaitInStep();
  }

  @ParameterizedTest
  @EnumSource
  void allNineStemsPlayFromALateBar(Way way) throws IOException {
    open(way, "nine");

    PAGE.find("#go").sendKeys("27", Keys.ENTER);
    assertThat(PAGE.find("#clock").getText()).isEqualTo("1:02.40");
    PAGE.click("#play");

    PAGE.await(
        "[...document.querySelectorAll('audio')].filter(audio => !audio.paused && audio.currentTime > 62.9).length === 9");
    assertThat(PAGE.find("#status").getText()).isEmpty();
  }

  @Test
  void itSaysThatItWaitsForASlowServerAndItsClockStands() throws IOException {
    open(Way.HTTP, "nine");
    PAGE.sounds.drainPermits();
    PAGE.sounds.release(3);

    PAGE.click("#play");

    PAGE.await("byId('status').textContent === 'Waiting for the audio: loading file 4 of 9.'");
    assertThat(PAGE.find("#clock").getText()).isEqualTo("0:00.00");
    PAGE.sounds.release(6);
    PAGE.awaitPlaying(0.2);
    assertThat(PAGE.find("#status").getText()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aMissingStemIsNamedAndTheRestPlay(Way way) throws IOException {
    open(way, "one-gone");

    PAGE.click("#play");

    awaitInStep();
    assertThat(PAGE.find("#status").getText())
        .isEqualTo("stems/snare.wav cannot be played from here.");
    assertThat(PAGE.heard()).containsExactlyInAnyOrder("kick", "hihat", "residual");
    assertThat(PAGE.findAll(".part button:disabled"))
        .map(WebElement::getAccessibleName)
        .containsExactly("solo snare", "mute snare");
    assertThat(PAGE.find("#missing").isDisplayed()).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void aChosenRecordingPlaysWithSoloAndMuteOff(Way way) throws IOException {
    open(way, "all-gone");
    PAGE.click("#play");
    PAGE.await("!byId('missing').hidden && !player.playing");

    PAGE.find("#choose").sendKeys(folder.resolve("short/song.wav").toString());
    PAGE.click("#play");

    PAGE.awaitPlaying(0.2);
    assertThat(PAGE.heard()).containsExactly("recording");
    assertThat(PAGE.findAll(".part button:enabled")).isEmpty();
    assertThat(PAGE.find("#status").getText()).contains("solo and mute are off");
  }

  @ParameterizedTest
  @EnumSource
  void keysSeekByBeatAndBarAndItPlaysFromWhatIsShown(Way way) throws IOException {
    open(way, "plain");

    PAGE.press(Keys.RIGHT, Keys.RIGHT, Keys.RIGHT, Keys.LEFT);
    assertThat(PAGE.number("player.time")).isCloseTo(BAR / 2, within(0.01));
    PAGE.pressWith(Keys.SHIFT, Keys.RIGHT, Keys.RIGHT);
    assertThat(PAGE.number("player.time")).isCloseTo(2 * BAR, within(0.01));

    zoomIn(3);
    PAGE.find("#scroll").sendKeys(Keys.END, Keys.PAGE_DOWN, Keys.PAGE_DOWN);
    double shown = PAGE.number("timeline.from");
    PAGE.press(" ");
    PAGE.awaitPlaying(0.1);
    assertThat(shown).isGreaterThan(40);
    assertThat(PAGE.number("player.time")).isGreaterThan(shown);
  }

  @ParameterizedTest
  @EnumSource
  void aDrumThatAGroupHoldsIsHeardOnceAndItsMuteSaysWhyItStillSounds(Way way) throws IOException {
    open(way, "group");
    PAGE.click("#play");
    PAGE.await("player.running");
    assertThat(PAGE.heard()).containsExactlyInAnyOrder("drums", "residual");

    toggle("mute kick");

    assertThat(PAGE.find("#status").getText())
        .startsWith("kick is still heard, as it is part of drums.");
    toggle("mute drums");
    assertThat(PAGE.find("#status").getText()).isEmpty();
    assertThat(PAGE.heard()).containsExactly("residual");
  }

  private static void listenToClicks() {
    PAGE.script(
        "(window.beeps = [], clicks.beep = (beep => (delay, label) => (beeps.push(label), beep.call(clicks, delay, label)))(clicks.beep), 0)");
    PAGE.click("#clicks");
  }

  @ParameterizedTest
  @EnumSource
  void onlyTheSoloedDrumClicks(Way way) throws IOException {
    open(way, "nine");
    listenToClicks();

    toggle("solo kick");
    PAGE.click("#play");

    PAGE.await("beeps.length >= 3");
    assertThat(PAGE.strings("beeps")).containsOnly("kick");
    toggle("solo kick");
    PAGE.await("beeps.includes('hihat')");
  }

  @Test
  void clicksGoOnWhereNoFrameIsDrawn() throws IOException {
    open(Way.DISK, "plain");
    listenToClicks();
    PAGE.script(
        "(window.requestAnimationFrame = () => 0, Object.defineProperty(document, 'hidden', {value: true}), 0)");

    PAGE.click("#play");

    PAGE.awaitPlaying(0.7);
    assertThat(PAGE.strings("beeps")).hasSizeGreaterThan(8).contains("kick", "snare", "hihat");
  }

  @ParameterizedTest
  @EnumSource
  void rowsAgreeWithTheFileOfHits(Way way) throws IOException {
    open(way, "plain");

    Map<String, Long> counts =
        Scores.read(folder.resolve("plain/song/hits.csv")).stream()
            .collect(Collectors.groupingBy(Hit::label, Collectors.counting()));

    assertThat(counts).containsEntry("hihat-pedal", 1L);
    assertThat(PAGE.texts(".part"))
        .filteredOn(row -> !row.endsWith("\n0 hits"))
        .map(row -> row.replaceFirst(" hits?$", ""))
        .containsExactlyInAnyOrderElementsOf(
            counts.entrySet().stream()
                .map(count -> count.getKey() + "\n" + count.getValue())
                .toList());
  }

  @ParameterizedTest
  @EnumSource
  void aViewThatWasScrolledBackStaysUntilItIsAskedToFollow(Way way) throws IOException {
    open(way, "plain");
    PAGE.find("#go").sendKeys("15", Keys.ENTER);
    zoomIn(4);
    PAGE.click("#play");
    PAGE.await("player.running");

    PAGE.find("#scroll").sendKeys(Keys.HOME);

    PAGE.awaitPlaying(0.3);
    assertThat(PAGE.number("timeline.from")).isLessThan(1);
    PAGE.click("#follow");
    assertThat(PAGE.number("timeline.from")).isGreaterThan(30);
  }

  @ParameterizedTest
  @EnumSource
  void aBarLoopsAtHalfSpeed(Way way) throws IOException {
    open(way, "plain");
    PAGE.find("#go").sendKeys("3", Keys.ENTER);
    PAGE.find("#loop-bars").sendKeys("1");
    PAGE.click("#loop");
    PAGE.find("#speed").sendKeys("50");
    PAGE.at("kick", 3 * BAR - 0.55).click().perform();

    PAGE.click("#play");

    PAGE.await("player.running && player.time < " + (2 * BAR + 1));
    assertThat(PAGE.number("player.time")).isGreaterThan(2 * BAR - 0.05);
    assertThat(
            PAGE.script(
                "(audio => audio.preservesPitch && audio.playbackRate)(document.querySelector('audio'))"))
        .isEqualTo(0.5);
  }

  @Test
  void aBarIsPlayedFromJustBeforeItsLineSoThatAnEarlyDownbeatIsHeard() throws IOException {
    open(Way.DISK, "plain");
    PAGE.script(
        "document.querySelector('audio').addEventListener('seeking', ({target}) => (window.begun ??= target.currentTime))");

    PAGE.find("#go").sendKeys("3", Keys.ENTER);
    PAGE.press(Keys.SPACE);

    PAGE.awaitPlaying(0.1);
    assertThat(PAGE.number("begun")).isBetween(2 * BAR - 0.045, 2 * BAR - 0.015);
  }

  @Test
  void aLoopAtTheVeryEndIsOfTheLastBar() throws IOException {
    open(Way.DISK, "plain");
    PAGE.find("#go").sendKeys("99", Keys.ENTER);

    PAGE.click("#loop");

    assertThat(PAGE.number("player.loop.to - player.loop.from")).isCloseTo(BAR, within(0.05));
  }

  @Test
  void spacePlaysAfterAClickOnAButtonAndAfterAChoiceInAList() throws IOException {
    open(Way.DISK, "plain");

    PAGE.click("#clicks");
    PAGE.press(Keys.SPACE);
    assertThat(PAGE.script("player.playing && clicks.on")).isEqualTo(true);

    PAGE.find("#speed").sendKeys(Keys.DOWN, Keys.SPACE);
    assertThat(PAGE.script("!player.playing && player.speed")).isEqualTo(0.75);
  }

  @Test
  void anAxisDoesNotSeekAndItsLabelsStandApart() throws IOException {
    open(Way.DISK, "plain");

    new Actions(PAGE.browser).moveToElement(PAGE.lane("kick"), 0, 40).click().perform();
    assertThat(PAGE.number("player.time")).isZero();

    PAGE.script(
        "(window.labels = [], CanvasRenderingContext2D.prototype.fillText = function (text, x, y) { if (this.canvas.closest('#ruler') && y > 30) labels.push([x, x + this.measureText(text).width]); }, 0)");
    for (double span : new double[] {67, 30, 10, 3, 0.5}) {
      PAGE.script("(labels.length = 0, timeline.show(57, " + span + "))");
      assertThat(
              PAGE.script(
                  "labels.length > 4 && labels.every(([from], i) => !i || from > labels[i - 1][1] + 8)"))
          .isEqualTo(true);
    }
  }

  private static Sequence finger(String name, int fromX, int toX, int y) {
    PointerInput finger = new PointerInput(PointerInput.Kind.TOUCH, name);
    return new Sequence(finger, 0)
        .addAction(
            finger.createPointerMove(Duration.ZERO, PointerInput.Origin.viewport(), fromX, y))
        .addAction(finger.createPointerDown(0))
        .addAction(
            finger.createPointerMove(
                Duration.ofMillis(50), PointerInput.Origin.viewport(), (fromX + toX) / 2, y))
        .addAction(
            finger.createPointerMove(Duration.ofMillis(50), PointerInput.Origin.viewport(), toX, y))
        .addAction(finger.createPointerUp(0));
  }

  @ParameterizedTest
  @EnumSource
  void aPhoneHasAWideTimelineLargeButtonsAndGestures(Way way) throws IOException {
    open(way, "nine");

    PAGE.resize(390, 844, true);

    assertThat(PAGE.lane("kick").getSize().getWidth()).isGreaterThan(340);
    assertThat(
            PAGE.script(
                "[...document.querySelectorAll('button, select')].filter(each => each.offsetWidth).every(each => Math.min(each.offsetWidth, each.offsetHeight) >= 44)"))
        .isEqualTo(true);
    assertThat(PAGE.find("body").getText()).contains("pinch").doesNotContain("Ctrl", "wheel");
    assertThat(PAGE.number("document.documentElement.scrollWidth")).isLessThanOrEqualTo(390);

    PAGE.script(
        "(timeline.show(0, 5), document.querySelector('.lane').scrollIntoView({block: 'center'}))");
    int y = (int) PAGE.number("document.querySelector('.lane').getBoundingClientRect().top + 30");
    int x = (int) (16 + 358 * BAR / 5) + 9;
    PAGE.browser.perform(List.of(finger("one", x, x, y)));
    PAGE.await("byId('readout').textContent.startsWith('kick at 0:02.400')");
    PAGE.screenshot("phone");
    PAGE.browser.perform(List.of(finger("one", 100, 30, y), finger("other", 150, 230, y)));
    assertThat(PAGE.number("timeline.span")).isLessThan(3);
  }
}
