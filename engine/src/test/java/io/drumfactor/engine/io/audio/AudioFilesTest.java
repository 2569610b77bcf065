package io.drumfactor.engine.io.audio;

import static io.drumfactor.engine.io.audio.WavBytes.mono16;
import static io.drumfactor.engine.io.audio.WavBytes.samples;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Recording;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AudioFilesTest {
  private static final String HALF_THEN_MINUS_ONE = "00400080";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "1, 1, 8, c000, 0.5, -1",
    "1, 2, 12, 00400080, 0.5, -1",
    "1, 2, 16, 0040ffff, 0.5, -0x1p-15",
    "1, 0, 16, 00400080, 0.5, -1",
    "1, 3, 20, 000040000080, 0.5, -1",
    "1, 3, 24, 000040ffffff, 0.5, -0x1p-23",
    "1, 4, 20, 0000004000000080, 0.5, -1",
    "1, 4, 32, 0000004000000080, 0.5, -1",
    "3, 4, 32, 0000003f000000c0, 0.5, -2",
    "3, 8, 64, 000000000000e03f00000000000000c0, 0.5, -2",
    "6, 1, 8, aa55, 0.984375, -0x1p-12",
    "7, 1, 8, 807e, 0.9803466796875, -0x1p-12"
  })
  void decodesEachFormat(int tag, int frameBytes, int bits, String hex, float first, float second)
      throws IOException {
    assertThat(mono(new WavBytes().format(tag, 1, 8000, frameBytes, bits).data(hex)))
        .containsExactly(first, second);
  }

  @ParameterizedTest
  @ValueSource(strings = {"01020300", "01020320", "010203"})
  void skipsAnOddChunkHoweverItIsPadded(String body) throws IOException {
    WavBytes wav = mono16().chunk("bext", 3, body).data(HALF_THEN_MINUS_ONE);
    assertThat(mono(wav.chunk("LIST", 2, "0102"))).containsExactly(0.5f, -1);
  }

  @Test
  void findsAFormatThatFollowsTheData() throws IOException {
    assertThat(mono(new WavBytes().data(HALF_THEN_MINUS_ONE).format(1, 1, 8000, 2, 16)))
        .containsExactly(0.5f, -1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, 0x7FFF_F000, 0x7FFF_FFFF, 0x8000_0000, -37})
  void readsAStreamedFileToItsEnd(int size) throws IOException {
    try (Recording recording = open(mono16().chunk("data", size, HALF_THEN_MINUS_ONE))) {
      assertThat(samples(recording)[0]).containsExactly(0.5f, -1);
      assertThat(recording.warnings()).isEmpty();
    }
  }

  @Test
  void readsATruncatedFileAsFarAsItGoes() throws IOException {
    try (Recording recording = open(mono16().chunk("data", 16000, HALF_THEN_MINUS_ONE + "01"))) {
      assertThat(samples(recording)[0]).containsExactly(0.5f, -1);
      assertThat(recording.warnings()).singleElement().asString().contains("ends early", "1.000 s");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0000c07f", "000080ff"})
  void namesTheTimeOfASampleThatIsNotFinite(String sample) throws IOException {
    assertRefused(
        new WavBytes().format(3, 1, 8000, 4, 32).data("00000000".repeat(12000) + sample),
        "NaN or infinite sample at 1.500 s");
  }

  @Test
  void refusesWhatHoldsNoUsableAudio() throws IOException {
    assertRefused(folder.resolve("absent.wav"), "no such file");
    assertRefused(folder, "is a folder");
    assertRefused(save(new byte[0]), "is empty");
    assertRefused(new WavBytes(), "no format chunk");
    assertRefused(mono16(), "no data chunk");
    assertRefused(mono16().data(""), "no samples");
    assertRefused(mono16().data("").chunk("LIST", 4, "494e464f"), "no samples");
    assertRefused(new WavBytes().format(1, 0, 8000, 2, 16).data("0000"), "0 channels");
    assertRefused(new WavBytes().format(1, 33, 8000, 66, 16).data("0000"), "33 channels");
    assertRefused(new WavBytes().format(1, 1, 7999, 2, 16).data("0000"), "7999 Hz");
    assertRefused(new WavBytes().format(3, 1, 8000, 2, 16).data("0000"), "16-bit float");
  }

  @Test
  void leavesOtherCodecsToAnotherDecoder() throws IOException {
    Path adpcm = save(new WavBytes().format(2, 1, 8000, 256, 4).data("0000").toArray());
    assertThat(AudioFiles.openIfUncompressed(adpcm)).isEmpty();
  }

  @Test
  void refusesMoreThanFourHours() throws IOException {
    byte[] header = new WavBytes().format(1, 1, 8000, 1, 8).chunk("data", -1, "").toArray();
    Path file = save(header);
    long fourHours = 4 * 3600 * 8000;
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(header.length + fourHours);
      try (Recording recording = Recording.open(file)) {
        assertThat(recording.frames()).isEqualTo(fourHours);
      }
      sparse.setLength(header.length + fourHours + 1);
    }
    assertRefused(file, "4 hours");
  }

  @Test
  void anInterruptIsNotBlamedOnTheFile() throws IOException {
    try (Recording recording = open(mono16().data(HALF_THEN_MINUS_ONE))) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> samples(recording)).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void anyDamageIsReadOrRefusedInOneLine() throws IOException {
    WavBytes wav = new WavBytes().chunk("ds64", 28, "00".repeat(28)).format(1, 2, 8000, 4, 16);
    byte[] intact = wav.chunk("data", -1, HALF_THEN_MINUS_ONE.repeat(4)).toArray();
    for (int at = 0; at < intact.length; at++) {
      assertReadOrRefused(Arrays.copyOf(intact, at));
      for (int value : new int[] {0, 1, 3, 0x7F, 0x80, 0xFF}) {
        byte[] damaged = intact.clone();
        damaged[at] = (byte) value;
        assertReadOrRefused(damaged);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "44100Hz-2ch-32bit-float-be, 44100Hz-2ch-32bit-float-le",
    "44100Hz-be-1ch-4bytes, 44100Hz-le-1ch-4bytes",
    "44100Hz-le-1ch-4bytes-rf64, 44100Hz-le-1ch-4bytes",
    "8000Hz-be-3ch-5S-24bit, 8000Hz-le-3ch-5S-24bit",
    "8000Hz-le-3ch-5S-24bit-rf64, 8000Hz-le-3ch-5S-24bit"
  })
  void rifxAndRf64MatchTheirRiffTwins(String variant, String plain) {
    float[][] actual = sharedSamples(variant);
    float[][] expected = sharedSamples(plain);
    assertThat(actual).hasSameDimensionsAs(expected);
    for (int channel = 0; channel < expected.length; channel++) {
      // The float pair differs by rounding; the 24-bit pairs have steps larger than this.
      assertThat(actual[channel]).containsExactly(expected[channel], within(1e-7f));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "48000Hz-2ch-64bit-float-le-wavex, 2, 480",
    "8000Hz-le-1ch-1byte-ulaw, 1, 9",
    "8000Hz-le-2ch-1byteu, 2, 800",
    "8000Hz-le-4ch-9S-12bit, 4, 9"
  })
  void readsFilesFromOtherWriters(String name, int channels, int frames) {
    assertThat(sharedSamples(name)).hasDimensions(channels, frames);
  }

  private static float[][] sharedSamples(String name) {
    Path file = Path.of("../../shared/data/formats/wav/test-" + name + ".wav");
    assumeTrue(Files.exists(file), "the shared WAV samples are absent");
    try (Recording recording = Recording.open(file)) {
      return samples(recording);
    }
  }

  private void assertReadOrRefused(byte[] bytes) throws IOException {
    Path file = save(bytes);
    try (Recording recording = Recording.open(file)) {
      assertThat(samples(recording)[0]).isNotEmpty();
    } catch (BadInputException e) {
      assertThat(e.getMessage()).startsWith(file + ": ").hasLineCount(1);
    }
  }

  private void assertRefused(WavBytes wav, String cause) throws IOException {
    assertRefused(save(wav.toArray()), cause);
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(
            () -> {
              try (Recording recording = Recording.open(file)) {
                samples(recording);
              }
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file + ": ")
        .hasMessageContaining(cause);
  }

  private float[] mono(WavBytes wav) throws IOException {
    try (Recording recording = open(wav)) {
      return samples(recording)[0];
    }
  }

  private Recording open(WavBytes wav) throws IOException {
    return Recording.open(save(wav.toArray()));
  }

  private Path save(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("take.bin"), bytes);
  }
}
