package io.drumfactor.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.cli.Fixtures;
import io.drumfactor.cli.Run;
import io.drumfactor.cli.report.Page.Way;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Scores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** Corrections to the demo's loop, whose beats last 0.6 s. */
class EditorBrowserTest {
  @RegisterExtension static final Page PAGE = new Page();
  @TempDir static Path folder;
  @TempDir Path downloads;

  private static Path input;
  private static Path first;

  @BeforeAll
  static void transcribe() throws IOException {
    input = Fixtures.loop(folder.resolve("loop.wav"), 7.1);
    first = folder.resolve("first/loop");
    Run.of(
            "transcribe",
            input,
            "--tempo-near",
            100,
            "--threshold=0.4",
            "--quantize",
            "-o",
            first.getParent())
        .succeeded();
  }

  private Path save() {
    PAGE.browser.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", downloads.toString()));
    PAGE.click("#save");
    Path saved = downloads.resolve("hits.csv");
    Page.await("hits.csv is saved", () -> saved.toFile().length() > 0);
    return saved;
  }

  private static List<String> without(Path file, Path other) throws IOException {
    List<String> rows = new ArrayList<>(Files.readAllLines(file));
    rows.removeAll(Files.readAllLines(other));
    return rows;
  }

  private static Hit near(String label, double seconds) {
    return Scores.read(first.resolve("hits.csv")).stream()
        .filter(hit -> hit.label().equals(label) && Math.abs(hit.seconds() - seconds) < 0.02)
        .findFirst()
        .orElseThrow();
  }

  private static void rename(String label) {
    PAGE.click("#label");
    PAGE.press(label, Keys.ENTER);
  }

  @ParameterizedTest
  @EnumSource
  void aWholeCorrectionChangesThoseRowsAlone(Way way) throws IOException {
    PAGE.open(way, folder, first);

    PAGE.at("hihat", 0.9).click().perform();
    rename("hihat-open");
    PAGE.at("snare", 2.25).click().sendKeys(Keys.DELETE).perform();
    PAGE.at("kick", 3.9).click().perform();
    PAGE.click("#delete");
    PAGE.at("kick", 5.55).doubleClick().perform();
    PAGE.at("snare", 6.1).doubleClick().perform();
    PAGE.pressWith(Keys.CONTROL, "z");
    PAGE.browser.navigate().refresh();
    assertThat(PAGE.texts(".part")).contains("hihat-open\n1 hit");
    Path saved = save();

    assertThat(PAGE.find("#command").getText())
        .isEqualTo(
            "drumfactor transcribe "
                + input
                + " --score hits.csv --tempo-near 100 --quantize -o corrected --force");
    for (String command : List.of("transcribe", "separate")) {
      Run.of(command, input, "--score", saved, "-o", downloads.resolve(command)).succeeded();
      Path second = downloads.resolve(command).resolve("loop/hits.csv");
      assertThat(without(first.resolve("hits.csv"), second))
          .map(
              row ->
                  Math.round(20 * Double.parseDouble(row.split(",", -1)[0])) / 20.0
                      + " "
                      + row.split(",", -1)[1])
          .containsExactly("0.9 hihat", "2.25 snare", "3.9 kick");
      List<String> added = without(second, first.resolve("hits.csv"));
      assertThat(added).hasSize(2);
      assertThat(added.get(0)).endsWith(",hihat-open," + near("hihat", 0.9).velocity() + ",46");
      assertThat(added.get(1)).matches("5\\.5[456]\\d+,kick,\\d+,36");
      assertThat(Scores.read(second)).isEqualTo(Scores.read(saved));
    }
  }

  @Test
  void undoReachesBackPastAReloadToTheVeryFile() throws IOException {
    PAGE.open(Way.DISK, folder, first);
    PAGE.at("snare", 0.6).click().sendKeys(Keys.DELETE).perform();
    assertThat(PAGE.find("#stale").isDisplayed()).isTrue();
    PAGE.browser.navigate().refresh();

    PAGE.click("#undo");
    PAGE.click("#redo");
    PAGE.click("#undo");

    assertThat(save()).hasSameBinaryContentAs(first.resolve("hits.csv"));
    assertThat(PAGE.find("#stale").isDisplayed()).isFalse();
  }

  @Test
  void aHitThatIsPointedAtOrReachedByKeysTellsAll() throws IOException {
    PAGE.open(Way.DISK, folder, first);
    Hit hit = near("kick", 3.9);
    String told =
        "kick at 0:03\\.\\d{3} \\("
            + hit.seconds()
            + "0* s\\), bar 2, beat 3\\.(49|5\\d), velocity "
            + hit.velocity();

    PAGE.at("kick", 3.9).perform();
    assertThat(PAGE.find("#tip").getText()).matches(told);

    PAGE.lane("snare").sendKeys(Keys.UP);
    PAGE.press(Keys.RIGHT.toString().repeat(9), Keys.LEFT);
    assertThat(PAGE.find("#readout").getText()).matches(told);
  }

  @Test
  void aSelectionIsDraggedNudgedAndRenamedAsOne() throws IOException {
    PAGE.open(Way.DISK, folder, first);
    int pixels = (int) (PAGE.lane("hihat").getSize().getWidth() / PAGE.number("timeline.span"));

    PAGE.at("hihat", 1.05)
        .keyDown(Keys.SHIFT)
        .clickAndHold()
        .moveByOffset(pixels / 2, 0)
        .moveByOffset(pixels / 2 - 12, 0)
        .release()
        .keyUp(Keys.SHIFT)
        .perform();
    assertThat(PAGE.find("#readout").getText()).startsWith("3 hits are selected");
    PAGE.at("hihat", 1.5)
        .clickAndHold()
        .moveByOffset(pixels / 10, 0)
        .release()
        .sendKeys("..,")
        .perform();
    rename("cowbell");

    assertThat(
            Scores.read(save()).stream()
                .filter(hit -> hit.label().equals("cowbell"))
                .mapToDouble(Hit::seconds)
                .toArray())
        .containsExactly(new double[] {1.305, 1.605, 1.905}, within(0.015));
  }

  @Test
  void enterAndEscapeGiveTheKeysBackToTheRow() throws IOException {
    PAGE.open(Way.DISK, folder, first);
    PAGE.at("snare", 0.6).click().perform();

    PAGE.press("r", "clap", Keys.ESCAPE);
    assertThat(PAGE.find("#readout").getText()).startsWith("snare at 0:00.");
    PAGE.press("r", "clap", Keys.ENTER);
    assertThat(PAGE.find("#readout").getText()).startsWith("clap at 0:00.");
    PAGE.press(Keys.RIGHT);
    assertThat(PAGE.find("#readout").getText()).startsWith("snare at 0:01.");
  }

  @Test
  void addingTwiceAtOnePlaceAddsOneHit() throws IOException {
    PAGE.open(Way.DISK, folder, first);
    PAGE.at("snare", 1.2).click().perform();

    PAGE.click("#add");
    PAGE.click("#add");

    assertThat(without(save(), first.resolve("hits.csv"))).hasSize(1);
    assertThat(PAGE.number("hits.edits.length")).isEqualTo(1);
  }

  @Test
  void withNoHitLeftThereIsNothingToSave() throws IOException {
    PAGE.open(Way.DISK, folder, first);
    PAGE.script("editor.select(hits.all)");

    PAGE.click("#delete");

    assertThat(PAGE.find("#save").isEnabled()).isFalse();
    assertThat(PAGE.find("#unsaved").getText()).contains("No hit is left");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<b>&\"", "=1+1, </script>"})
  void aLabelStaysTextInThePageTheSavedFileAndTheChart(String label) throws IOException {
    PAGE.open(Way.DISK, folder, first);
    PAGE.at("snare", 0.6).click().perform();

    rename(label);

    assertThat(PAGE.texts(".name")).contains(label);
    assertThat(PAGE.find("#readout").getText()).startsWith(label + " at ");
    Path saved = save();
    assertThat(Scores.read(saved)).map(Hit::label).containsOnlyOnce(label);
    Run.of("transcribe", input, "--score", saved, "-o", downloads).succeeded();
    PAGE.open(Way.DISK, downloads, downloads.resolve("loop"));
    PAGE.await("document.querySelector('#chart text') !== null");
    assertThat(PAGE.find("#key").getText()).contains(label + ": ▲");
    assertThat(PAGE.texts("#chart text")).anyMatch(words -> words.contains(label));
    assertThat(PAGE.texts("b")).containsExactly("Bars");
  }
}
