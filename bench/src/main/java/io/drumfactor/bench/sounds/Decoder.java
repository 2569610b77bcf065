package io.drumfactor.bench.sounds;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Decodes audio files to mono at {@link SoundFolder#SAMPLE_RATE}, by running {@code ffmpeg}. */
final class Decoder {
  private Decoder() {}

  /** The first seconds of each file. One process decodes all, since starting it costs the most. */
  static Map<Path, float[]> decode(List<Path> files, int mostSeconds) throws IOException {
    Map<Path, float[]> sounds = new HashMap<>();
    if (files.isEmpty()) {
      return sounds;
    }
    Path scratch = Files.createTempDirectory("drumfactor-sounds");
    try {
      List<String> command = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-v", "error"));
      for (Path file : files) {
        command.addAll(List.of("-threads", "1", "-t", "" + mostSeconds));
        command.addAll(List.of("-i", file.toAbsolutePath().toString()));
      }
      for (int i = 0; i < files.size(); i++) {
        command.addAll(List.of("-map", i + ":a:0", "-ac", "1", "-ar", "" + SoundFolder.SAMPLE_RATE));
        command.addAll(List.of("-f", "f32le", scratch.resolve(i + ".raw").toString()));
      }
      run(command);
      for (int i = 0; i < files.size(); i++) {
        sounds.put(files.get(i), readFloats(scratch.resolve(i + ".raw")));
      }
      return sounds;
    } finally {
      for (Path file : SoundFolder.filesIn(scratch, ".raw")) {
        Files.delete(file);
      }
      Files.delete(scratch);
    }
  }

  private static void run(List<String> command) throws IOException {
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new IOException("cannot run ffmpeg; sudo apt install ffmpeg", e);
    }
    String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    try {
      if (process.waitFor() != 0) {
        throw new BadInputException(
            "ffmpeg failed: " + log.lines().reduce("no reason given", (earlier, last) -> last));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while ffmpeg ran");
    }
  }

  private static float[] readFloats(Path file) throws IOException {
    FloatBuffer floats =
        ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    float[] samples = new float[floats.remaining()];
    floats.get(samples);
    return samples;
  }
}
