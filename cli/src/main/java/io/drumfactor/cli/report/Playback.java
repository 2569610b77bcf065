package io.drumfactor.cli.report;

import io.drumfactor.cli.batch.Folders;
import io.drumfactor.engine.AudioWriter;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.StemFiles;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * What a report plays.
 *
 * @param start the input's second at which the files begin
 */
public record Playback(List<Track> tracks, double start, boolean stems) {
  public static final Playback NONE = new Playback(List.of(), 0, false);

  private static final Set<String> BROWSERS_PLAY =
      Set.of("wav", "flac", "mp3", "ogg", "oga", "opus", "m4a", "aac");
  private static final String PREVIEW = "preview.wav";
  private static final int BLOCK = 1 << 16;

  /**
   * One file that is played.
   *
   * @param url relative to the report
   * @param labels the drums in it, if it is a stem
   */
  public record Track(String label, String url, List<String> labels) {}

  private static Playback ofRecording(String url, double start) {
    return new Playback(List.of(new Track("recording", url, List.of())), start, false);
  }

  /** The input where it lies, if a browser can play it {@code asItIs}, or else a copy. */
  public static Playback of(Path input, boolean asItIs, Recording recording, Path folder)
      throws IOException {
    if (asItIs && BROWSERS_PLAY.contains(Folders.extension(input)) && recording.channels() <= 2) {
      Path from = folder.toAbsolutePath().normalize();
      Path to = input.toAbsolutePath().normalize();
      return ofRecording(
          Objects.equals(from.getRoot(), to.getRoot())
              ? url(from.relativize(to))
              : to.toUri().toString(),
          0);
    }
    float[][] samples = new float[recording.channels()][BLOCK];
    try (AudioWriter writer =
        AudioWriter.pcm16(
            folder.resolve(PREVIEW), recording.sampleRate(), Math.min(2, samples.length))) {
      for (long at = 0; at < recording.frames(); at += BLOCK) {
        recording.read(at, BLOCK, samples);
        for (int channel = 2; channel < samples.length; channel++) {
          for (int i = 0; i < samples[channel].length; i++) {
            samples[channel % 2][i] += samples[channel][i];
          }
        }
        writer.write(
            Arrays.copyOf(samples, Math.min(2, samples.length)),
            0,
            (int) Math.min(BLOCK, recording.frames() - at));
      }
    }
    return ofRecording(PREVIEW, recording.startSeconds());
  }

  public static Playback ofStems(List<StemFiles.Stem> stems, Recording recording) {
    List<Track> tracks = new ArrayList<>();
    for (StemFiles.Stem stem : stems) {
      tracks.add(new Track(stem.name(), url(stem.path()), stem.labels()));
    }
    return new Playback(tracks, recording.startSeconds(), true);
  }

  private static String url(Path relative) {
    List<String> parts = new ArrayList<>();
    for (Path part : relative) {
      parts.add(URLEncoder.encode(part.toString(), StandardCharsets.UTF_8).replace("+", "%20"));
    }
    return String.join("/", parts);
  }
}
