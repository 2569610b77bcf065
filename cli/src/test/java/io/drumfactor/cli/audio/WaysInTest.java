package io.drumfactor.cli.audio;

import static io.drumfactor.cli.audio.Media.ffmpeg;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.cli.Fixtures;
import io.drumfactor.cli.Run;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.io.codec.Ffmpeg;
import io.drumfactor.engine.io.codec.FfmpegProgram;
import io.drumfactor.engine.io.codec.Tracks;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Videos, their tracks, standard input, and the ffmpeg on the PATH. */
class WaysInTest {
  private static final FfmpegProgram PROGRAM = new FfmpegProgram("ffmpeg", "it is old");

  @TempDir Path folder;

  private Path twoTracks() throws Exception {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 2);
    Path video = folder.resolve("two.mkv");
    ffmpeg(
        "-f",
        "lavfi",
        "-i",
        "anullsrc=d=1",
        "-i",
        loop,
        "-map",
        0,
        "-map",
        1,
        "-c:a",
        "flac",
        "-disposition:a:0",
        0,
        "-disposition:a:1",
        "default",
        "-metadata:s:a:1",
        "title=Room",
        video);
    return video;
  }

  @Test
  void aFoldersVideosAreTakenAndASilentOneIsPassedOver() throws Exception {
    Path loop = Fixtures.loop(folder.resolve("song.wav"), 2);
    ffmpeg("-f", "lavfi", "-i", "color=s=32x32:d=2", "-c:v", "mpeg4", folder.resolve("mute.mov"));
    ffmpeg(
        "-i", folder.resolve("mute.mov"), "-i", loop, "-c:v", "copy", folder.resolve("song.MP4"));
    Path out = folder.resolve("out");

    assertThat(Run.of("transcribe", folder, "-o", out).succeeded().out())
        .contains("mute.mov: skipped", "2 done");

    assertThat(Fixtures.runFile(out.resolve("song")).toString()).contains("song.wav");
    assertThat(Scores.read(out.resolve("song-2/onsets.txt"))).hasSizeGreaterThan(8);
    assertThat(out.resolve("song-2/preview.wav")).exists();
    Run.of("transcribe", folder.resolve("mute.mov"), "-o", out)
        .refused(1, "mute.mov", "no audio track");
  }

  @Test
  void theTrackThatWasTakenIsNamedAndCanBeChosen() throws Exception {
    Path video = twoTracks();
    Path out = folder.resolve("out");

    assertThat(Run.of("transcribe", video, "-o", out).succeeded().out())
        .contains("track 2 of 2 (Room)", "kick");
    assertThat(Run.of("transcribe", video, "--track", 1, "--force", "-o", out).succeeded().out())
        .contains("track 1 of 2", "0 hits");
    Run.of("transcribe", video, "--track", 3, "--force", "-o", out)
        .refused(1, "two.mkv", "2 audio tracks");
    Run.of("transcribe", folder.resolve("loop.wav"), "--track", 2, "-o", out)
        .refused(1, "1 audio track");
    Run.of("transcribe", video, "--track", 0).refused(2, "--track");
  }

  private Run piped(byte[] bytes, String flag) {
    InputStream real = System.in;
    System.setIn(new ByteArrayInputStream(bytes));
    try {
      return Run.of("transcribe", "-", flag, "-o", folder.resolve("out"));
    } finally {
      System.setIn(real);
    }
  }

  @Test
  void aDashReadsStandardInput() throws Exception {
    byte[] video = Files.readAllBytes(twoTracks());
    byte[] loop = Files.readAllBytes(folder.resolve("loop.wav"));

    assertThat(piped(video, "--force").succeeded().out())
        .startsWith("standard input: ")
        .contains("kick");
    assertThat(folder.resolve("out/stdin/preview.wav")).exists();
    assertThat(folder.resolve("out/stdin/report.html")).content().contains("transcribe - --score");
    assertThat(piped(video, "--skip-existing").succeeded().out()).contains("skipped");
    piped(loop, "--skip-existing").refused(1, "not this command's result");
    piped(new byte[0], "--force").refused(1, "standard input: is empty");
  }

  @Test
  void theProgramOnThePathTakesTracksFillsGapsAndWritesFlac() throws Exception {
    Path wav = folder.resolve("decoded.wav");
    assertThat(PROGRAM.decode(twoTracks(), Tracks.USUAL, wav).notes())
        .singleElement()
        .asString()
        .contains("track 2 of 2");
    assertThat(Media.samples(wav)[0])
        .containsExactly(Media.samples(folder.resolve("loop.wav"))[0], within(1e-6f));

    PROGRAM.encodeFlac(Media.bursts(folder.resolve("bursts.wav")), folder.resolve("a.flac"));
    Path damaged = Media.damaged(folder.resolve("a.flac"), 0.4, folder.resolve("b.flac"));
    assertThat(PROGRAM.decode(damaged, 1, wav).warnings())
        .singleElement()
        .asString()
        .contains("is damaged");
    try (Recording recording = Recording.open(wav)) {
      assertThat(Media.delays(recording, 0))
          .hasSizeGreaterThan(14)
          .allMatch(delay -> Math.abs(delay) < 0.004);
    }

    Path list =
        Files.writeString(folder.resolve("list.mp3"), "ffconcat version 1.0\nfile loop.wav\n");
    assertThatThrownBy(() -> PROGRAM.decode(list, 1, wav)).hasMessageContaining("is not audio");
  }

  @Test
  void withNoFfmpegAtAllTheRealCauseIsNamed() {
    Error fault = new UnsatisfiedLinkError("no jniavutil in java.library.path");
    fault.initCause(
        new UnsatisfiedLinkError(
            "libm.so.6: version `GLIBC_2.35' not found (required by libavutil.so)"));

    assertThatThrownBy(new FfmpegProgram("no-such-ffmpeg", Ffmpeg.obstacle(fault))::require)
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("needs glibc 2.35", "on the PATH");
  }

  @Test
  void aResultsFolderEndsInNoSpaceOrDot() throws IOException {
    Fixtures.loop(folder.resolve("take..wav"), 1);
    Fixtures.loop(folder.resolve("take .wav"), 1);
    Files.writeString(folder.resolve("take .txt"), "0\tkick\n");
    Path out = folder.resolve("out");

    Run.of("transcribe", folder, "--no-report", "-o", out).succeeded();

    assertThat(Fixtures.names(out)).containsExactlyInAnyOrder("take_", "take_-2");
    assertThat(Run.of("evaluate", "hits", folder, out).succeeded().out()).contains("kick");
  }
}
