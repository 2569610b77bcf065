package io.drumfactor.engine;

import static io.drumfactor.testing.Matrices.relativeError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.engine.io.npy.NpzWriter;
import io.drumfactor.engine.kit.Lineup;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.testing.Sounds;
import io.drumfactor.testing.Matrices;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class KitTest {
  @TempDir Path folder;

  @Test
  void singleHitsGiveEachDrumItsOwnBands() {
    Kit.Learner learner = Kit.learner();
    assertThat(learner.add("kick", new Sounds(44100, 0.5).kick(0).recording())).isOne();
    assertThat(learner.add("hihat", new Sounds(48000, 0.5).hihat(0.1).recording())).isOne();
    Kit kit = learner.build();
    assertThat(kit.labels()).containsExactly("hihat", "kick");
    assertThat(loudestHertz(kit, 0)).isBetween(6000.0, 16000.0);
    assertThat(loudestHertz(kit, 1)).isBetween(40.0, 140.0);
  }

  @ParameterizedTest
  @EnumSource
  void aTakeTeachesWhatItsSingleHitDoes(View view) {
    Kit.Learner take = Kit.learner();
    assertThat(take.add("snare", new Sounds(44100, 2).snare(0.2, 0.55, 1, 1.4).recording()))
        .isEqualTo(4);
    double[] single = Matrices.widen(snareKit().templates().views().apply(view));
    assertThat(relativeError(take.build().templates().views().apply(view), single)).isLessThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {22050, 44100, 96000})
  void quickStrokesAreCountedOnceEach(int rate) {
    double[] times = {0, 0.15, 0.3, 0.5};
    Kit.Learner learner = Kit.learner();
    assertThat(learner.add("kick", new Sounds(rate, 1).kick(times).recording())).isEqualTo(4);
    assertThat(learner.add("hihat", new Sounds(rate, 1).hihat(times).recording())).isEqualTo(4);
  }

  @Test
  void softStrokesCountAndNoiseBeforeTheFirstDoesNot() {
    float[] take = new Sounds(44100, 2).snare(1.2).samples();
    float[] soft = new Sounds(44100, 2).snare(0.5).samples();
    for (int i = 0; i < take.length; i++) {
      take[i] += 0.05f * soft[i];
    }
    assertThat(strokes(take)).isEqualTo(2);
    assertThat(strokes(new Sounds(44100, 2).sine(50, 0.07).kick(0.8, 1.4).samples())).isEqualTo(2);
  }

  @Test
  void aStrokeOnADrumThatStillRingsCounts() {
    float[] take = new Sounds(44100, 1.5).hihat(0, 0.5, 1).samples();
    for (int i = 0; i < take.length; i++) {
      take[i] += (float) (0.5 * Math.exp(-i / 88200.0) * Math.sin(2 * Math.PI * 50 * i / 44100));
    }
    assertThat(strokes(take)).isEqualTo(3);
  }

  @Test
  void oneStraySoundLeavesTheMedianSpectrumAlone() {
    Kit.Learner learner = Kit.learner();
    learner.add("snare", new Sounds(44100, 1.2).snare(0, 0.6).recording());
    learner.add("snare", new Sounds(44100, 0.5).kick(0).recording());
    double[] clean = Matrices.widen(snareKit().templates().views().apply(View.SPECTRUM));
    assertThat(relativeError(learner.build().templates().views().apply(View.SPECTRUM), clean))
        .isLessThan(0.01);
  }

  /** Users keep their kits, so this file must never be made again. */
  @ParameterizedTest
  @CsvSource({"MEL, -636562102", "STFT, 733929100", "BANDS, -731936864", "SPECTRUM, -644351981"})
  void aKitOfFormatOneOpensWhole(View view, int hashOfValues) throws IOException {
    Path file = folder.resolve("format-1.kit");
    try (InputStream stored = KitTest.class.getResourceAsStream("format-1.kit")) {
      Files.copy(stored, file);
    }
    Kit kit = Kit.open(file);
    assertThat(kit.labels()).containsExactly("kick");
    assertThat(Arrays.hashCode(kit.templates().views().apply(view))).isEqualTo(hashOfValues);
    assertThat(loudestHertz(kit, 0)).isBetween(40.0, 140.0);
  }

  @Test
  void aKitOfFormatOneStillTranscribes() throws IOException {
    Path file = folder.resolve("format-1.kit");
    try (InputStream stored = KitTest.class.getResourceAsStream("format-1.kit")) {
      Files.copy(stored, file);
    }
    Recording loop = new Sounds(44100, 2).kick(0, 1).hihat(0.5, 1.5).recording();

    List<Hit> hits =
        new Transcriber(TranscribeOptions.builder().kit(Kit.open(file)).build())
            .transcribe(loop, Progress.NONE)
            .hits();

    assertThat(hits).extracting(Hit::label).containsExactly("kick", "kick");
  }

  @Test
  void silenceAndBadLabelsMakeNoKit() {
    Kit.Learner learner = Kit.learner();
    assertThatThrownBy(() -> learner.add("kick", new Sounds(44100, 0.2).recording()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("silent");
    assertThatThrownBy(learner::build).isInstanceOf(BadInputException.class);
    learner.add("two\nlines", new Sounds(44100, 0.2).kick(0).recording());
    assertThatThrownBy(learner::build)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("labels");
  }

  @Test
  void aSavedKitOpensAsItWas() throws IOException {
    Path file = folder.resolve("own.kit");
    Kit saved = snareKit();
    saved.save(file);
    Kit opened = Kit.open(file);
    assertThat(opened.labels()).containsExactly("snare");
    for (View view : View.values()) {
      assertThat(opened.templates().views().apply(view))
          .isEqualTo(saved.templates().views().apply(view));
    }
  }

  @ParameterizedTest
  @CsvSource({"format, 2, use a newer one", "format, 1, mel", "other, 1, is not a kit"})
  void newerDamagedAndForeignFilesAreRefused(String array, long format, String cause)
      throws IOException {
    Path file = folder.resolve("odd.kit");
    try (NpzWriter writer = new NpzWriter(file)) {
      writer.put(array, format);
      writer.put("labels", List.of("kick"));
    }
    assertThatThrownBy(() -> Kit.open(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("odd.kit", cause);
  }

  @Test
  void theBuiltInKitStartsComponentsInThePapersOrder() {
    Kit kit = Kit.builtIn();
    assertThat(Arrays.stream(Lineup.standard(kit.templates(), 6)).mapToObj(kit.labels()::get))
        .containsExactly("kick", "hihat", "snare", "cymbal-crash", "hihat", "snare");
    assertThat(loudestHertz(kit, kit.labels().indexOf("kick"))).isLessThan(150);
  }

  private static int strokes(float[] take) {
    return Kit.learner().add("drum", Recording.of(new float[][] {take}, 44100));
  }

  private static Kit snareKit() {
    Kit.Learner learner = Kit.learner();
    learner.add("snare", new Sounds(44100, 0.6).snare(0).recording());
    return learner.build();
  }

  private static double loudestHertz(Kit kit, int drum) {
    float[] template = kit.templates().arrange(View.STFT, new int[] {drum}, View.STFT.lags());
    int loudest = 0;
    for (int i = 0; i < template.length; i++) {
      loudest = template[i] > template[loudest] ? i : loudest;
    }
    return loudest / View.STFT.lags() * 44100.0 / 2048;
  }
}
