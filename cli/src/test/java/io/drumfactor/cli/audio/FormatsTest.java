package io.drumfactor.cli.audio;

import static io.drumfactor.cli.audio.Media.ffmpeg;
import static io.drumfactor.cli.audio.Media.samples;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.drumfactor.cli.Fixtures;
import io.drumfactor.cli.Run;
import io.drumfactor.cli.input.Audio;
import io.drumfactor.cli.input.Folders;
import io.drumfactor.cli.input.Input;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.metrics.HitMetrics;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares with the {@code ffmpeg} program, and skips where that is not installed. */
class FormatsTest {
  private static final Path SHARED = Path.of("..", "..", "shared", "data", "formats");

  @TempDir Path folder;

  private static List<Path> shared(String kind) throws IOException {
    assumeTrue(Files.isDirectory(SHARED), "../shared is absent");
    List<Path> files = Folders.list(SHARED.resolve(kind), Audio::isAudio);
    assertThat(files).isNotEmpty();
    return files;
  }

  @ParameterizedTest
  @ValueSource(strings = {"wav", "flac"})
  void sharedFilesGiveFfmpegsSamples(String kind) throws IOException, InterruptedException {
    for (Path file : shared(kind)) {
      // FFmpeg misreads big-endian WAV, so those are compared with their twins.
      Path twin = file.resolveSibling(file.getFileName().toString().replace("-be", "-le"));
      ffmpeg("-i", twin, "-c:a", "pcm_f32le", folder.resolve("expected.wav"));
      float[][] found = samples(file);
      float[][] expected = samples(folder.resolve("expected.wav"));
      assertThat(found).as(file.toString()).hasSameDimensionsAs(expected);
      for (int channel = 0; channel < found.length; channel++) {
        Rows.subtract(found[channel], expected[channel]);
        // The float twins themselves differ in their last bit.
        assertThat(
                Math.max(
                    Rows.max(found[channel], 0, found[channel].length),
                    -Rows.min(found[channel], 0, found[channel].length)))
            .as(file.toString())
            .isLessThanOrEqualTo(file.equals(twin) ? 0 : 1e-7f);
      }
    }
  }

  @Test
  void sharedAiffFilesGiveTheSamplesOfTheirJson() throws IOException {
    for (Path file : shared("aiff")) {
      JsonObject json =
          JsonParser.parseString(Files.readString(file.resolveSibling(Input.stem(file) + ".json")))
              .getAsJsonObject();
      String codec = json.get("codec").getAsString();
      double scale =
          codec.endsWith("f")
              ? 1
              : Math.pow(
                  2,
                  codec.endsWith("law") ? 15 : (json.get("sampleSize").getAsInt() + 7) / 8 * 8 - 1);
      float[][] samples = samples(file);
      assertThat(samples)
          .as(file.toString())
          .hasDimensions(json.get("channels").getAsInt(), json.get("samplesPerChannel").getAsInt());
      for (String end : List.of("startSamples", "endSamples")) {
        for (int channel = 0; channel < samples.length; channel++) {
          JsonArray expected = json.getAsJsonArray(end).get(channel).getAsJsonArray();
          int from = end.equals("startSamples") ? 0 : samples[channel].length - expected.size();
          for (int i = 0; i < expected.size(); i++) {
            double value =
                (expected.get(i).getAsDouble() - (codec.endsWith("u") ? 128 : 0)) / scale;
            assertThat((double) samples[channel][from + i])
                .as(file.toString())
                .isCloseTo(value, within(1e-5));
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"aiff", "flac", "mp3", "ogg", "opus", "m4a"})
  void eachFormatGivesTheSameHitsUnshiftedWhateverItsName(String format)
      throws IOException, InterruptedException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 2.3);
    ffmpeg("-i", loop, "-b:a", "160k", folder.resolve("coded." + format));
    Files.move(folder.resolve("coded." + format), folder.resolve("disguised #1.wav"));

    Run.of("transcribe", folder, "--no-report", "-o", folder.resolve("out")).succeeded();

    HitMetrics metrics = new HitMetrics(0.002);
    metrics.add(
        Scores.read(folder.resolve("out/loop/onsets.txt")),
        Scores.read(folder.resolve("out/disguised #1/onsets.txt")));
    assertThat(metrics.ofFive().fMeasure()).isGreaterThan(0.9);
    assertThat(Fixtures.names(folder.resolve("out/disguised #1")))
        .noneMatch(name -> name.endsWith(".wav"));
  }

  @Test
  void coverArtIsNoObstacleAndACutFileIsReadAsFarAsItGoes()
      throws IOException, InterruptedException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 3);
    Path song = folder.resolve("song.mp3");
    ffmpeg("-f", "lavfi", "-i", "color=s=64x64", "-frames:v", 1, folder.resolve("cover.png"));
    ffmpeg("-i", loop, "-i", folder.resolve("cover.png"), "-map", 0, "-map", 1, song);
    assertThat(samples(song)[0]).hasSize(3 * 44100);

    ffmpeg("-i", loop, folder.resolve("whole.flac"));
    byte[] whole = Files.readAllBytes(folder.resolve("whole.flac"));
    try (Recording cut =
        Recording.open(
            Files.write(folder.resolve("cut.flac"), Arrays.copyOf(whole, whole.length / 2)))) {
      assertThat(cut.seconds()).isBetween(0.8, 2.2);
      assertThat(cut.warnings()).singleElement().asString().contains("ends early");
    }
  }

  @Test
  void aPlaylistIsNotFollowed() throws IOException {
    Fixtures.loop(folder.resolve("loop.wav"), 1);
    Path list =
        Files.writeString(folder.resolve("list.mp3"), "ffconcat version 1.0\nfile loop.wav\n");
    Path stream =
        Files.writeString(
            folder.resolve("list.m3u8"),
            "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nloop.wav\n#EXT-X-ENDLIST\n");

    for (Path file : List.of(list, stream)) {
      Run.of("transcribe", file, "-o", folder.resolve("out")).refused(1, file, "audio");
    }
  }
}
