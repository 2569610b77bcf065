package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.cli.demo.Loop;
import io.drumfactor.engine.AudioWriter;
import io.drumfactor.engine.Placement;
import io.drumfactor.engine.Recording;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which stems {@code separate} writes, and how. */
class StemFilesTest {
  private static final float[] LOOP = Arrays.copyOf(Loop.synthesise(), Loop.RATE + 1);
  private static final int QUAD = 0x33;

  @TempDir Path folder;
  private Path loop;
  private Path score;

  @BeforeEach
  void makeLoop() throws IOException {
    loop = Fixtures.wav(folder.resolve("loop.wav"), Loop.RATE, LOOP);
    score =
        Files.writeString(
            folder.resolve("score.txt"), "0\tKD\n0.3\ttom-low\n0.6\tHigh Tom\n0.9\tBongo\n");
  }

  private Run separate(String out, Object... options) {
    return Run.of(
        Stream.concat(
                Stream.of("separate", loop, "--score", score, "-o", folder.resolve(out)),
                Stream.of(options))
            .toArray());
  }

  private Path stem(String out, String name) {
    return folder.resolve(out).resolve("loop/stems").resolve(name);
  }

  private static float[] sum(Path... files) {
    float[] sum = new float[LOOP.length];
    for (Path file : files) {
      try (Recording recording = Recording.open(file)) {
        assertThat(recording.frames()).isEqualTo(LOOP.length);
        assertThat(recording.warnings()).isEmpty();
        float[][] samples = new float[recording.channels()][LOOP.length];
        recording.read(0, LOOP.length, samples);
        Rows.add(sum, samples[0]);
      }
    }
    return sum;
  }

  @Test
  void aGroupIsTheSumOfItsDrumsAndNothingElseIsWritten() throws IOException {
    separate("each").succeeded();

    Run run = separate("some", "--stems", "toms,Kick,bongo,cymbals").succeeded();

    assertThat(Fixtures.names(stem("some", "")))
        .containsExactly("bongo.wav", "cymbals.wav", "kick.wav", "toms.wav");
    assertThat(sum(stem("some", "toms.wav")))
        .containsExactly(
            sum(stem("each", "tom-low.wav"), stem("each", "High Tom.wav")), within(1e-6f));
    assertThat(sum(stem("some", "kick.wav")))
        .containsExactly(sum(stem("each", "KD.wav")), within(0f));
    assertThat(Rows.peak(sum(stem("some", "cymbals.wav")), 0, LOOP.length)).isZero();
    assertThat(run.err()).contains("cymbals.wav is silent").hasLineCount(1);
  }

  @Test
  void aStemMayHaveAnyNameOfItsDrumAndATypoIsToldWhatThereIs() throws IOException {
    separate("each").succeeded();

    Run run = separate("named", "--stems", "floor tom,kcik").succeeded();

    assertThat(sum(stem("named", "floor tom.wav")))
        .containsExactly(sum(stem("each", "tom-low.wav")), within(0f));
    assertThat(run.err()).contains("kcik.wav is silent", "there are Bongo, High Tom, KD, tom-low");
  }

  @Test
  void aGroupIsScoredInPlaceOfItsMembersAndAMissingStemIsTold() throws IOException {
    separate("both", "--stems", "toms,tom-low").succeeded();
    Path truth = Files.createDirectories(folder.resolve("truth/loop"));
    Files.copy(score, folder.resolve("truth/loop.txt"));
    Files.copy(stem("both", "toms.wav"), truth.resolve("tom.wav"));
    Files.copy(loop, truth.resolve("kick.wav"));

    Run run = Run.of("evaluate", "stems", truth.getParent(), folder.resolve("both")).succeeded();

    assertThat(run.out()).containsPattern("tom [5-9]\\d\\.");
    assertThat(run.err()).contains("kick.wav", "counts as silence").hasLineCount(1);
  }

  @Test
  void allTheDrumsComeWithTheResidualAndTheResidualAloneWithNoSamples() throws IOException {
    separate("two", "--stems", "drums").succeeded();
    separate("one", "--stems", "residual").succeeded();

    assertThat(Fixtures.names(stem("two", ""))).containsExactly("drums.wav", "residual.wav");
    assertThat(sum(stem("two", "drums.wav"), stem("two", "residual.wav")))
        .containsExactly(LOOP, within(1e-5f));
    assertThat(Fixtures.names(stem("one", ""))).containsExactly("residual.wav");
    assertThat(folder.resolve("one/loop/samples")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"wav,16", "wav,24", "flac,16", "flac,24"})
  void integersAreTheFloatsRounded(String format, int bits) {
    separate("floats").succeeded();

    Run run = separate("integers", "--format", format, "--bits", bits).succeeded();

    assertThat(sum(stem("integers", "KD." + format)))
        .containsExactly(sum(stem("floats", "KD.wav")), within(Math.scalb(1f, -bits) + 2e-7f));
    assertThat(folder.resolve("integers/loop/samples/KD." + format)).isNotEmptyFile();
    assertThat(run.err()).isEmpty();
  }

  @Test
  void normalizedSamplesPeakJustUnderFullScaleAndTheStemsStayAsTheyAre() {
    separate("plain").succeeded();

    separate("raised", "--normalize-samples").succeeded();

    try (Recording sample = Recording.open(folder.resolve("raised/loop/samples/KD.wav"))) {
      float[][] samples = new float[1][(int) sample.frames()];
      sample.read(0, samples[0].length, samples);
      assertThat(20 * Math.log10(Rows.peak(samples[0], 0, samples[0].length)))
          .isCloseTo(-1, within(0.01));
    }
    assertThat(stem("raised", "KD.wav")).hasSameBinaryContentAs(stem("plain", "KD.wav"));
  }

  @ParameterizedTest
  @CsvSource({"wav", "flac"})
  void clippingIsToldAndNeverWrapsAround(String format) throws IOException {
    float[] loud = new float[LOOP.length];
    Rows.addScaled(loud, LOOP, 4);
    Fixtures.wav(loop, Loop.RATE, loud);
    assertThat(separate("floats").succeeded().err()).isEmpty();

    Run run = separate("clipped", "--format", format, "--bits", 24).succeeded();

    assertThat(run.err())
        .contains("loop.wav", Path.of("stems", "KD." + format) + " is clipped in", "--bits 32");
    float[] limited = sum(stem("floats", "KD.wav"));
    for (int i = 0; i < limited.length; i++) {
      limited[i] = Math.clamp(limited[i], -1, 1);
    }
    assertThat(sum(stem("clipped", "KD." + format))).containsExactly(limited, within(1e-6f));
  }

  private void rewriteLoop(int channels, Placement placement) throws IOException {
    try (AudioWriter writer = AudioWriter.wav(loop, 24, Loop.RATE, channels, placement)) {
      writer.write(Collections.nCopies(channels, LOOP).toArray(float[][]::new), 0, LOOP.length);
    }
  }

  @ParameterizedTest
  @CsvSource({"wav", "flac"})
  void stemsKeepTheSpeakersAndTheTimecodeMovesWithTheStart(String format) throws IOException {
    rewriteLoop(4, new Placement(QUAD, OptionalLong.of(5_000_000_000L)));

    separate("out", "--format", format, "--start", 0.25).succeeded();

    try (Recording stem = Recording.open(stem("out", "residual." + format));
        Recording sample = Recording.open(folder.resolve("out/loop/samples/Bongo." + format))) {
      assertThat(stem.placement())
          .isEqualTo(new Placement(QUAD, OptionalLong.of(5_000_000_000L + Loop.RATE / 4)));
      assertThat(sample.placement()).isEqualTo(new Placement(QUAD, OptionalLong.empty()));
    }
  }

  @Test
  void whatCannotBeWrittenIsRefused() throws IOException {
    Run.of("separate", loop, "--stems", "kcik", "-o", folder)
        .refused(2, "--stems", "'kcik'", "toms");
    separate("out", "--bits", 20).refused(2, "--bits", 20);
    separate("out", "--bits", 32, "--format", "flac").refused(2, "FLAC");
    separate("out", "--format", "mp3").refused(2, "--format", "flac");
    rewriteLoop(9, Placement.UNKNOWN);
    separate("out", "--format", "flac").refused(1, "loop.wav", "9 channels");
  }
}
