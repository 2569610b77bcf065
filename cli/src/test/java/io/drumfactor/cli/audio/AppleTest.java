package io.drumfactor.cli.audio;

import static io.drumfactor.cli.audio.Media.ffmpeg;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.engine.Recording;
import io.drumfactor.engine.io.codec.FfmpegProgram;
import io.drumfactor.engine.io.codec.Tracks;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as Apple's devices write them, by the bundled FFmpeg and by the one on the PATH. */
class AppleTest {
  /** What Apple's encoder adds to the 1,024 samples of FFmpeg's. */
  private static final String LATER = "adelay=1088S";

  @TempDir Path folder;

  @Test
  void theDelayInAnITunesTagIsRemoved() throws Exception {
    Path file =
        encoded(
            "a.m4a",
            "-af",
            LATER,
            "-c:a",
            "aac",
            "-use_editlist",
            0,
            "-metadata",
            "comment=" + "x".repeat(200));
    // The comment's box makes room for the tag, which FFmpeg cannot write.
    String text = Files.readString(file, StandardCharsets.ISO_8859_1);
    String parts = box("mean", "\0\0\0\0com.apple.iTunes") + box("name", "\0\0\0\0iTunSMPB");
    String value =
        String.format(
            Locale.ROOT,
            "%-" + (200 - parts.length()) + "s",
            " 00000000 00000840 00000000 0000000000056220");
    String tag = box("----", parts + box("data", "\0\0\0\1\0\0\0\0" + value));
    int at = text.indexOf("\u00A9cmt") - 4;
    Files.writeString(
        file,
        text.substring(0, at) + tag + text.substring(at + tag.length()),
        StandardCharsets.ISO_8859_1);

    assertOnTime(file);
  }

  @Test
  void aTrackThatCannotBeDecodedIsNotTheUsualOne() throws Exception {
    Path file =
        encoded(
            "a.mov",
            "-map",
            0,
            "-map",
            0,
            "-c:a",
            "aac",
            "-ac:a:1",
            4,
            "-b:a:1",
            "400k",
            "-disposition:a",
            "default");
    String text = Files.readString(file, StandardCharsets.ISO_8859_1);
    int last = text.lastIndexOf("stsd");
    String spatial = text.substring(last).replace("mp4a", "apac").replace("esds", "dapa");
    Files.writeString(file, text.substring(0, last) + spatial, StandardCharsets.ISO_8859_1);

    assertOnTime(file);
  }

  @Test
  void theDelayInACafsPacketTableIsRemoved() throws Exception {
    byte[] stream = Files.readAllBytes(encoded("a.aac", "-af", LATER));
    ByteArrayOutputStream sizes = new ByteArrayOutputStream(),
        packets = new ByteArrayOutputStream();
    for (int at = 0, length; at < stream.length; at += length) {
      length = (ByteBuffer.wrap(stream).getInt(at + 3) >>> 13) & 0x1FFF;
      sizes.write(0x80 | (length - 7) >> 7);
      sizes.write((length - 7) & 0x7F);
      packets.write(stream, at + 7, length - 7);
    }
    long count = sizes.size() / 2;
    Path file = folder.resolve("a.caf");
    try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(file))) {
      out.writeBytes("caff\0\1\0\0");
      chunk(
          out,
          "desc",
          ByteBuffer.allocate(32)
              .putDouble(44100)
              .putInt(0x61616320)
              .putLong(0)
              .putInt(1024)
              .putInt(1)
              .array());
      chunk(
          out,
          "kuki",
          HexFormat.of()
              .parseHex(
                  "03808080220000000480808014401500180000000000"
                      + "0001f40005808080021208068080800102"));
      chunk(
          out,
          "pakt",
          ByteBuffer.allocate(24 + sizes.size())
              .putLong(count)
              .putLong(1024 * count - 2112)
              .putInt(2112)
              .putInt(0)
              .put(sizes.toByteArray())
              .array());
      chunk(
          out,
          "data",
          ByteBuffer.allocate(4 + packets.size()).putInt(0).put(packets.toByteArray()).array());
    }

    assertOnTime(file);
  }

  @Test
  void opusInWebmIsOnTime() throws Exception {
    assertOnTime(encoded("a.webm", "-c:a", "libopus"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.mp4", "a.mov"})
  void aMovieThatWasCutBeforeItsIndexIsCalledIncomplete(String name) throws Exception {
    Path file = encoded(name, "-c:a", "aac");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));

    assertThatThrownBy(() -> Recording.open(file)).hasMessageContainingAll(name, "is incomplete");
  }

  private Path encoded(String name, Object... options) throws Exception {
    Path bursts = Media.bursts(folder.resolve("bursts.wav"));
    ffmpeg(
        Stream.of(List.of("-i", bursts), List.of(options), List.of(folder.resolve(name)))
            .flatMap(List::stream)
            .toArray());
    return folder.resolve(name);
  }

  private void assertOnTime(Path file) throws IOException {
    Path wav = folder.resolve("decoded.wav");
    new FfmpegProgram("ffmpeg", "it is old").decode(file, Tracks.USUAL, wav);
    for (Path either : List.of(file, wav)) {
      try (Recording recording = Recording.open(either)) {
        assertThat(Media.delays(recording, 0))
            .as("%s", either)
            .hasSize(16)
            .allMatch(delay -> Math.abs(delay) < 0.002);
      }
    }
  }

  private static String box(String name, String content) {
    return "\0\0\0" + (char) (8 + content.length()) + name + content;
  }

  private static void chunk(DataOutputStream out, String name, byte[] content) throws IOException {
    out.writeBytes(name);
    out.writeLong(content.length);
    out.write(content);
  }
}
