package io.drumfactor.engine.io.codec;

import io.drumfactor.engine.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The {@code ffmpeg} on the PATH, for systems on which the bundled one does not load. */
public final class FfmpegProgram {
  private static final Pattern TRACK = Pattern.compile("\\s*Stream #0:\\d+\\S*: Audio:.*");

  private static final Pattern EARLY_START = Pattern.compile("Duration: .*, start: -(0\\.\\d+)");

  /** A second more than the limit, so that a longer file is refused, and not cut. */
  private static final String MOST_SECONDS = "14401";

  private static final int MOST_LINES = 1000;

  private final String program;
  private final String reason;

  private record Reply(int status, List<String> lines) {}

  /** {@code reason} is why the bundled FFmpeg does not load. */
  public FfmpegProgram(String program, String reason) {
    this.program = program;
    this.reason = reason;
  }

  /** Writes a track as a float WAV. The program fills the gaps, but does not say where they are. */
  public Findings decode(Path file, int track, Path wav) throws IOException {
    List<String> described = run(file, "info", List.of()).lines();
    if (described.stream().noneMatch(line -> line.startsWith("Input #0"))) {
      throw Findings.unreadable(file);
    }
    List<String> found = described.stream().filter(TRACK.asMatchPredicate()).toList();
    List<Integer> readable =
        IntStream.range(0, found.size())
            .filter(i -> !found.get(i).contains("Audio: none"))
            .boxed()
            .toList();
    int usual =
        1
            + readable.stream()
                .filter(i -> found.get(i).contains("(default)"))
                .findFirst()
                .orElse(readable.isEmpty() ? 0 : readable.getFirst());
    Tracks tracks = new Tracks(found.stream().map(line -> "").toList(), usual);
    int taken = tracks.choose(file, track);
    List<String> arguments =
        new ArrayList<>(List.of("-map", "0:a:" + (taken - 1), "-t", MOST_SECONDS));
    String shift = "asetpts='PTS-" + delay(file, described, found.get(taken - 1)) + "',";
    arguments.addAll(List.of("-af", shift + "aresample=async=1:min_hard_comp=0.015:first_pts=0"));
    arguments.addAll(List.of("-c:a", "pcm_f32le", "-rf64", "auto", "-f", "wav", "-y", url(wav)));
    Reply reply = run(file, "error", arguments);
    // Some versions also fail at the end if anything on the way did.
    if (reply.status != 0 && wav.toFile().length() < 1024) {
      throw new BadInputException(
          file, "cannot be decoded by " + program + ": " + complaint(reply));
    }
    FileEnds ends = FileEnds.of(file);
    List<String> warnings = new ArrayList<>();
    if (reply.status != 0 || (!reply.lines.isEmpty() && !ends.isTagged())) {
      warnings.add(
          "is damaged, so some times may have moved; " + program + " says: " + complaint(reply));
    } else if (ends.head().startsWith("OggS") && !ends.closesOgg()) {
      warnings.add("ends early: its last page is missing or damaged");
    }
    return new Findings(warnings, tracks.notes(taken));
  }

  /** The encoder's delay that the program leaves in, as an expression of its timestamps. */
  private static String delay(Path file, List<String> described, String track) {
    if (described.stream().noneMatch(line -> line.startsWith("Input #0, matroska"))) {
      return Chunks.cafDelay(file) + "/SR/TB";
    } else if (track.contains("Audio: vorbis")) {
      return "STARTPTS*lt(STARTT," + Container.VORBIS_LEAD_SECONDS + ")";
    }
    // The program moves a file's start to 0, though what lies before 0 is the encoder's delay.
    Matcher start = EARLY_START.matcher(String.join("\n", described));
    return start.find() ? start.group(1) + "/TB" : "0";
  }

  /** Encodes a WAV file of integers, with its speakers and its timecode. */
  public void encodeFlac(Path wav, Path flac) throws IOException {
    Reply reply = run(wav, "error", List.of("-f", "flac", "-y", url(flac)));
    if (reply.status != 0) {
      throw new IOException(program + " could not write FLAC: " + complaint(reply));
    }
  }

  /** Fails unless it can be started. */
  public void require() throws IOException {
    run(List.of(program, "-version"));
  }

  private static String url(Path file) {
    return "file:" + file.toAbsolutePath();
  }

  private static String complaint(Reply reply) {
    return reply.lines.isEmpty()
        ? "exit status " + reply.status
        : reply.lines.getFirst().replaceFirst("^\\[.*?]", "").strip();
  }

  private Reply run(Path input, String level, List<String> output) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(program, "-nostdin", "-hide_banner", "-loglevel", level));
    command.addAll(List.of("-protocol_whitelist", "file", "-format_whitelist", Container.FORMATS));
    command.addAll(List.of("-err_detect", "crccheck", "-i", url(input)));
    command.addAll(output);
    return run(command);
  }

  private Reply run(List<String> command) throws IOException {
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException missing) {
      throw new IOException(
          reason + ", and there is no " + program + " on the PATH; install one", missing);
    }
    List<String> lines = new ArrayList<>();
    try (BufferedReader said = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = said.readLine(); line != null; line = said.readLine()) {
        if (lines.size() < MOST_LINES) {
          lines.add(line);
        }
      }
      return new Reply(process.waitFor(), lines);
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(program + " was interrupted");
    } finally {
      process.destroy();
    }
  }
}
