package io.drumfactor.cli.report;

import io.drumfactor.cli.input.Folders;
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
 * @param from the input's second at which the analysed audio begins
 * @param to that at which it ends
 */
public record Playback(List<Track> tracks, double start, double from, double to, boolean stems) {
  public static final Playback NONE = new Playback(List.of(), 0, 0, 0, false);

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

  private static Playback ofRecording(String url, double start, Recording recording) {
    return of(List.of(new Track("recording", url, List.of())), start, recording, false);
  }

  private static Playback of(List<Track> tracks, double start, Recording recording, boolean stems) {
    double from = recording.startSeconds();
    return new Playback(tracks, start, from, from + recording.seconds(), stems);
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
          0,
          recording);
    }
    float[][] samples = new float[recording.channels()][BLOCK];
    float gain = 1 / Math.max(1, peak(recording, samples));
    try (AudioWriter writer =
        AudioWriter.pcm16(
            folder.resolve(PREVIEW), recording.sampleRate(), Math.min(2, samples.length))) {
      for (long at = 0; at < recording.frames(); at += BLOCK) {
        readFolded(recording, at, samples);
        for (int channel = 0; gain < 1 && channel < Math.min(2, samples.length); channel++) {
          for (int i = 0; i < BLOCK; i++) {
            samples[channel][i] *= gain;
          }
        }
        writer.write(
            Arrays.copyOf(samples, Math.min(2, samples.length)),
            0,
            (int) Math.min(BLOCK, recording.frames() - at));
      }
    }
    return ofRecording(PREVIEW, recording.startSeconds(), recording);
  }

  /** Leaves all channels in the first two. */
  private static void readFolded(Recording recording, long start, float[][] samples) {
    recording.read(start, BLOCK, samples);
    for (int channel = 2; channel < samples.length; channel++) {
      for (int i = 0; i < BLOCK; i++) {
        samples[channel % 2][i] += samples[channel][i];
      }
    }
  }

  /** A sum of tracks or of channels may pass full scale. */
  private static float peak(Recording recording, float[][] samples) {
    float peak = 0;
    for (long at = 0; at < recording.frames(); at += BLOCK) {
      readFolded(recording, at, samples);
      for (int channel = 0; channel < Math.min(2, samples.length); channel++) {
        for (float sample : samples[channel]) {
          peak = Math.max(peak, Math.abs(sample));
        }
      }
    }
    return peak;
  }

  public static Playback ofStems(List<StemFiles.Stem> stems, Recording recording) {
    List<Track> tracks = new ArrayList<>();
    for (StemFiles.Stem stem : stems) {
      tracks.add(new Track(stem.name(), url(stem.path()), stem.labels()));
    }
    return of(tracks, recording.startSeconds(), recording, true);
  }

  private static String url(Path relative) {
    List<String> parts = new ArrayList<>();
    for (Path part : relative) {
      parts.add(URLEncoder.encode(part.toString(), StandardCharsets.UTF_8).replace("+", "%20"));
    }
    return String.join("/", parts);
  }
}
