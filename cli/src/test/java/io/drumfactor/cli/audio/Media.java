package io.drumfactor.cli.audio;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.cli.Fixtures;
import io.drumfactor.engine.Recording;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/** Makes files with the {@code ffmpeg} program, and skips the test where that is not installed. */
final class Media {
  static final int SECONDS = 8;

  private Media() {}

  static void ffmpeg(Object... args) throws IOException, InterruptedException {
    List<String> command =
        Stream.concat(Stream.of("ffmpeg", "-nostdin", "-v", "error", "-y"), Stream.of(args))
            .map(Object::toString)
            .toList();
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException missing) {
      throw new TestAbortedException("ffmpeg is not installed", missing);
    }
    String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(log).isZero();
  }

  static float[][] samples(Path file) {
    try (Recording recording = Recording.open(file)) {
      float[][] samples = new float[recording.channels()][(int) recording.frames()];
      recording.read(0, samples[0].length, samples);
      return samples;
    }
  }

  /**
   * Quiet noise with a tone burst in each half second. No two gaps between the bursts are alike.
   */
  static Path bursts(Path file) throws IOException {
    float[] samples = new float[SECONDS * 44100];
    Random random = new Random(0);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = random.nextFloat(-0.02f, 0.02f);
    }
    for (int burst = 0; burst < 2 * SECONDS; burst++) {
      int start = (int) (burstSeconds(burst) * 44100);
      for (int i = 0; i < 2000; i++) {
        samples[start + i] += (float) (0.8 * Math.sin(i * 0.2) * Math.exp(-i / 500.0));
      }
    }
    return Fixtures.wav(file, 44100, samples);
  }

  static double burstSeconds(int burst) {
    return 0.1 + 0.5 * burst + 0.001 * burst * burst;
  }

  /** For each burst that is heard, how long after its true time. */
  static List<Double> delays(Recording recording, double offset) {
    float[][] samples = new float[recording.channels()][(int) recording.frames()];
    recording.read(0, samples[0].length, samples);
    List<Double> delays = new ArrayList<>();
    int quietSince = -recording.sampleRate();
    for (int i = 0; i < samples[0].length; i++) {
      if (Math.abs(samples[0][i]) > 0.4) {
        double seconds = (double) i / recording.sampleRate() - offset;
        if (i - quietSince > recording.sampleRate() / 10) {
          delays.add(seconds - burstSeconds((int) (seconds / 0.5)));
        }
        quietSince = i;
      }
    }
    return delays;
  }

  /** Zeros 512 bytes, at this share of the file. */
  static Path damaged(Path file, double share, Path copy) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int from = (int) (share * bytes.length);
    Arrays.fill(bytes, from, from + 512, (byte) 0);
    return Files.write(copy, bytes);
  }
}
