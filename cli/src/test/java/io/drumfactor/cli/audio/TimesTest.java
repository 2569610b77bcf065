package io.drumfactor.cli.audio;

import static io.drumfactor.cli.audio.Media.ffmpeg;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.AudioWriter;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.io.codec.Block;
import io.drumfactor.engine.io.codec.FfmpegProgram;
import io.drumfactor.engine.io.codec.Timeline;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sounds keep their times, whatever the container, the encoder's delay or the damage. */
class TimesTest {
  private static final String VIDEO = "-f lavfi -i color=s=32x32:r=5:d=9";
  private static final Pattern PLACE = Pattern.compile("at ([\\d.]+) s for ([\\d.]+) s");

  @TempDir Path folder;

  private Path encoded(String name, String before, String after) throws Exception {
    List<Object> arguments =
        new ArrayList<>(before.isEmpty() ? List.of() : List.of(before.split(" ")));
    arguments.addAll(List.of("-i", Media.bursts(folder.resolve("bursts.wav"))));
    arguments.addAll(after.isEmpty() ? List.of() : List.of(after.split(" ")));
    arguments.add(folder.resolve(name));
    ffmpeg(arguments.toArray());
    return folder.resolve(name);
  }

  private static void assertIntact(Path file) {
    try (Recording recording = Recording.open(file)) {
      assertThat(recording.warnings()).isEmpty();
      assertThat(Media.delays(recording, 0))
          .hasSize(2 * Media.SECONDS)
          .allMatch(delay -> Math.abs(delay) < 0.004);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a.mp3, ''",
    "a.mp3, -write_xing 0",
    "a.mp3, -q:a 4",
    "a.mp3, -q:a 4 -write_xing 0",
    "a.mp3, -ar 22050 -write_xing 0",
    "a.aac, ''",
    "a.m4a, ''",
    "a.m4a, -c:a alac",
    "a.m4a, -movflags empty_moov -frag_duration 1000000",
    "a.ogg, ''",
    "a.ogg, -ar 22050",
    "a.oga, -c:a flac",
    "a.opus, ''",
    "a.opus, -page_duration 20000",
    "a.flac, ''",
    "a.mka, -c:a flac",
    "a.mka, -c:a aac",
    "a.mka, -c:a libopus",
    "a.mka, -c:a libvorbis",
    "a.mka, -c:a libmp3lame",
    "a.caf, ''"
  })
  void anIntactFileHasNoDelayAndNoWarning(String name, String options) throws Exception {
    assertIntact(encoded(name, "", options));
  }

  @ParameterizedTest
  @CsvSource({
    "a.mp4, mpeg4, aac",
    "a.mov, mpeg4, pcm_s16le",
    "a.mkv, mpeg4, flac",
    "a.webm, libvpx, libopus"
  })
  void timesCountAsTheVideoPlays(String name, String video, String audio) throws Exception {
    String codecs = "-c:v " + video + " -c:a " + audio;
    assertIntact(encoded(name, VIDEO, codecs));
    try (Recording late = Recording.open(encoded(name, VIDEO + " -itsoffset 0.5", codecs))) {
      assertThat(late.warnings()).isEmpty();
      // Some versions of ffmpeg take Opus's 6.5 ms of delay off twice when they write it.
      assertThat(Media.delays(late, 0.5))
          .hasSize(2 * Media.SECONDS)
          .allMatch(delay -> Math.abs(delay) < 0.008);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", VIDEO})
  void vorbisInWebmStartsAtItsFirstSound(String video) throws Exception {
    Path file = encoded("a.webm", video, "-c:v libvpx -c:a libvorbis");
    Path decoded = folder.resolve("by-the-program.wav");
    new FfmpegProgram("ffmpeg", "").decode(file, 0, decoded);
    for (Path each : List.of(file, decoded)) {
      try (Recording recording = Recording.open(each)) {
        assertThat(Media.delays(recording, 0))
            .hasSize(2 * Media.SECONDS)
            .allMatch(delay -> Math.abs(delay) < 0.001);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.ogg", "a.opus", "a.flac", "a.m4a", "a.mp3"})
  void damageLeavesSilenceWhereItIsSaidToBe(String name) throws Exception {
    Path whole = encoded(name, "", "");
    for (double share = 0.1; share < 0.85; share += 0.0617) {
      try (Recording recording =
          Recording.open(Media.damaged(whole, share, folder.resolve("damaged")))) {
        List<Double> delays = Media.delays(recording, 0);
        assertThat(delays).hasSizeGreaterThanOrEqualTo(11);
        // In MP3 the frame in which the damage begins may become a burst of noise.
        assertThat(delays)
            .filteredOn(delay -> Math.abs(delay) > 0.004)
            .hasSizeLessThan(name.endsWith("mp3") ? 2 : 1);
        assertThat(recording.warnings())
            .singleElement()
            .asString()
            .contains("later times are right");
        Matcher place = PLACE.matcher(recording.warnings().getFirst());
        assertThat(place.find()).isTrue();
        double middle = Double.parseDouble(place.group(1)) + Double.parseDouble(place.group(2)) / 2;
        assertThat(middle).isCloseTo(share * Media.SECONDS, within(1.0));
        float[][] silence = new float[1][100];
        recording.read(Math.round(middle * recording.sampleRate()), 100, silence);
        assertThat(silence[0]).containsOnly(0);
      }
    }
  }

  @Test
  void aDamagedMatroskaFileKeepsItsTimes() throws Exception {
    Path whole = encoded("a.mka", "", "-c:a libopus -cluster_time_limit 500");
    try (Recording recording =
        Recording.open(Media.damaged(whole, 0.4, folder.resolve("damaged")))) {
      assertThat(Media.delays(recording, 0))
          .hasSizeGreaterThan(12)
          .allMatch(delay -> Math.abs(delay) < 0.004);
      assertThat(recording.warnings()).singleElement().asString().containsPattern(PLACE);
    }
  }

  @ParameterizedTest
  @CsvSource({"a.mp3, -q:a 4", "a.aac, ''"})
  void aFormatThatCannotTellSaysSo(String name, String options) throws Exception {
    try (Recording recording =
        Recording.open(Media.damaged(encoded(name, "", options), 0.4, folder.resolve("damaged")))) {
      assertThat(recording.warnings().getFirst()).contains("later times may have moved");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a.opus, '', 0.02",
    "a.ogg, '', 0.12",
    "a.mka, -c:a libopus -cluster_time_limit 1000, 0"
  })
  void damageAtTheStartMovesNothing(String name, String options, double share) throws Exception {
    Path whole = encoded(name, "", options);
    int cluster =
        new String(Files.readAllBytes(whole), StandardCharsets.ISO_8859_1)
            .indexOf("\u001FC\u00B6u");
    double at = cluster < 0 ? share : (cluster + 16.0) / Files.size(whole);
    try (Recording recording =
        Recording.open(Media.damaged(whole, at, folder.resolve("damaged")))) {
      assertThat(Media.delays(recording, 0))
          .hasSizeGreaterThan(12)
          .allMatch(delay -> Math.abs(delay) < 0.008);
      assertThat(recording.warnings()).singleElement().asString().contains("at 0.000 s for");
      assertThat(recording.seconds()).isCloseTo(Media.SECONDS, within(0.03));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.ogg", "a.opus"})
  void aDamagedLastPageIsNoticed(String name) throws Exception {
    byte[] bytes = Files.readAllBytes(encoded(name, "", ""));
    bytes[bytes.length - 9] ^= 1;
    try (Recording recording = Recording.open(Files.write(folder.resolve(name), bytes))) {
      assertThat(recording.warnings()).singleElement().asString().contains("ends early");
    }
  }

  @ParameterizedTest
  @CsvSource({"a.opus, 5", "a.ogg, 5", "a.opus, 20000", "a.mka, 20000"})
  void aPieceOfAStreamCountsFromItsOwnStart(String name, int offset) throws Exception {
    try (Recording recording = Recording.open(encoded(name, "", "-output_ts_offset " + offset))) {
      assertThat(recording.warnings()).isEmpty();
      assertThat(recording.seconds()).isCloseTo(Media.SECONDS, within(0.03));
    }
  }

  @Test
  void anMp3WithBytesCutOutDoesNotClaimItsTimes() throws Exception {
    byte[] bytes = Files.readAllBytes(encoded("a.mp3", "", ""));
    System.arraycopy(bytes, 20_700, bytes, 20_000, bytes.length - 20_700);
    try (Recording recording =
        Recording.open(
            Files.write(folder.resolve("cut"), Arrays.copyOf(bytes, bytes.length - 700)))) {
      assertThat(recording.warnings().getFirst()).contains("may have moved");
    }
  }

  @Test
  void aLateTimestampMovesNothingUnlessTheNextAreLateToo() throws IOException {
    try (AudioWriter writer = AudioWriter.pcm16(folder.resolve("a.wav"), 8000, 1)) {
      Timeline timeline = new Timeline(folder, writer, 8000, 0.015);
      for (int block = 0; block < 50; block++) {
        double late = block % 9 == 5 ? 0.018 : 0;
        timeline.add(new Block(0.02 * block + late + (block >= 30 ? 0.1 : 0), new float[1][160]));
      }
      timeline.settle();

      assertThat(timeline.seconds()).isEqualTo(1.1);
      assertThat(timeline.damage(true))
          .singleElement()
          .asString()
          .contains("audio at 0.600 s for 0.100 s;");
    }
  }

  @Test
  void aWrongChecksumInFlacIsNoticed() throws Exception {
    Path file = encoded("a.flac", "", "");
    byte[] bytes = Files.readAllBytes(file);
    for (int at = bytes.length / 2; at < bytes.length / 2 + 8; at++) {
      bytes[at] ^= 1;
      try (Recording recording = Recording.open(Files.write(file, bytes))) {
        assertThat(recording.warnings()).singleElement().asString().containsPattern(PLACE);
        assertThat(recording.seconds()).isEqualTo(Media.SECONDS);
      }
      bytes[at] ^= 1;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a.opus, ''",
    "a.ogg, ''",
    "a.flac, ''",
    "a.mp3, ''",
    "a.mka, ''",
    "a.m4a, -movflags faststart"
  })
  void halfAFileEndsEarly(String name, String options) throws Exception {
    byte[] bytes = Files.readAllBytes(encoded(name, "", options));
    try (Recording recording =
        Recording.open(Files.write(folder.resolve(name), Arrays.copyOf(bytes, bytes.length / 2)))) {
      assertThat(recording.warnings()).singleElement().asString().contains("ends early");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.flac", "a.mp3", "a.ogg", "a.aac"})
  void aTagAtTheEndIsNoDamage(String name) throws Exception {
    Path file = encoded(name, "", "");
    Files.writeString(file, "TAG" + " ".repeat(125), StandardOpenOption.APPEND);
    assertIntact(file);
  }

  @Test
  void anAiffFromSoxsPipeIsWhole() throws Exception {
    Path file = encoded("a.aiff", "", "");
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer.wrap(bytes)
        .putInt(new String(bytes, StandardCharsets.ISO_8859_1).indexOf("SSND") + 4, 0x7F00_0008);
    assertIntact(Files.write(file, bytes));
  }

  @Test
  void joinedOggStreamsFollowEachOther() throws Exception {
    byte[] second = Files.readAllBytes(encoded("b.opus", "", ""));
    Path file = Files.write(encoded("a.opus", "", ""), second, StandardOpenOption.APPEND);
    try (Recording recording = Recording.open(file)) {
      assertThat(recording.warnings()).isEmpty();
      assertThat(recording.seconds()).isCloseTo(2 * Media.SECONDS, within(0.03));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.ogg", "a.opus", "a.flac", "a.m4a", "a.mp3", "a.mka", "a.aac"})
  void anyBytesAreReadOrRefusedByName(String name) throws Exception {
    byte[] whole = Files.readAllBytes(encoded(name, "", "-t 2"));
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      byte[] bytes =
          Arrays.copyOf(whole, round % 4 == 0 ? random.nextInt(1, whole.length) : whole.length);
      for (int count = random.nextInt(30); count > 0; count--) {
        bytes[random.nextInt(round % 2 == 0 ? bytes.length : 600)] = (byte) random.nextInt();
      }
      try (Recording recording = Recording.open(Files.write(folder.resolve(name), bytes))) {
        assertThat(recording.seconds()).isPositive();
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageStartingWith(folder.resolve(name) + ": ");
      }
    }
  }
}
