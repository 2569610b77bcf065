package io.drumfactor.engine.io.audio;

import static io.drumfactor.engine.io.audio.WavBytes.samples;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.drumfactor.engine.Placement;
import io.drumfactor.engine.Recording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavWriterTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"8000, 1", "44100, 2", "48000, 7", "384000, 32"})
  void float32ComesBackExactly(int rate, int channels) throws IOException {
    Path file = folder.resolve("noise.wav");
    float[][] noise = noise(channels, 20_011);
    try (WavWriter writer = WavWriter.float32(file, rate, channels)) {
      writer.write(noise, 0, 11);
      writer.write(noise, 11, 20_000);
    }
    try (Recording recording = Recording.open(file)) {
      assertThat(recording.sampleRate()).isEqualTo(rate);
      assertThat(samples(recording)).isEqualTo(noise);
    }
    assertThat(bytes(file).getInt(4)).isEqualTo(Files.size(file) - 8);
  }

  @Test
  void longSilencesKeepTheirPlaceAndTheFileItsLength() throws IOException {
    Path file = folder.resolve("sparse.wav");
    float[][] sparse = new float[2][100_003];
    sparse[1][40_000] = 0.5f;
    try (WavWriter writer = WavWriter.float32(file, 44100, 2)) {
      writer.write(sparse, 0, 100_003);
    }
    try (Recording recording = Recording.open(file)) {
      assertThat(recording.warnings()).isEmpty();
      assertThat(samples(recording)).isEqualTo(sparse);
    }
  }

  @Test
  void pcm16RoundsAndClips() throws IOException {
    Path file = folder.resolve("levels.wav");
    try (WavWriter writer = WavWriter.pcm16(file, 8000, 1)) {
      writer.write(new float[][] {{0.5f, 0.6f / 32768, 3, -3}}, 0, 4);
    }
    try (Recording recording = Recording.open(file)) {
      assertThat(samples(recording)[0]).containsExactly(0.5f, 1f / 32768, 32767f / 32768, -1);
    }
    assertThat(bytes(file).getInt(4)).isEqualTo(Files.size(file) - 8);
  }

  @Test
  void becomesRf64PastTheLimit() throws IOException {
    Path file = folder.resolve("long.wav");
    float[][] noise = noise(2, 500);
    try (WavWriter writer =
        new WavWriter(
            file, new WavFormat(SampleFormat.FLOAT32, 8000, 2, Placement.UNKNOWN), 1000)) {
      writer.write(noise, 0, 500);
    }
    assertThat(Files.readAllBytes(file)).startsWith('R', 'F', '6', '4', -1, -1, -1, -1);
    assertThat(bytes(file).getLong(20)).isEqualTo(Files.size(file) - 8);
    assertThat(bytes(file).getLong(28)).isEqualTo(4000);
    try (Recording recording = Recording.open(file)) {
      assertThat(samples(recording)).isEqualTo(noise);
    }
  }

  @Test
  void threadsReadAnyBlocksOfAFileAtOnce() throws IOException {
    Path file = folder.resolve("noise.wav");
    float[][] noise = noise(2, 30_000);
    try (WavWriter writer = WavWriter.float32(file, 8000, 2)) {
      writer.write(noise, 0, 30_000);
    }
    try (Recording recording = Recording.open(file)) {
      IntStream.range(-12, 32)
          .parallel()
          .forEach(
              step -> {
                float[][] expected = new float[2][9000];
                float[][] actual = noise(2, 9000);
                Recording.of(noise, 8000).read(step * 997L, 9000, expected);
                recording.read(step * 997L, 9000, actual);
                assertThat(actual).isEqualTo(expected);
              });
    }
  }

  @Test
  void anOddLengthIsPaddedAndTheTimecodeIsFoundBehindTheSamplesToo() throws IOException {
    Path file = folder.resolve("placed.wav");
    Placement placement = new Placement(0x8, OptionalLong.of(0x1_8000_0001L));
    float[][] levels = {{-1, 0x1p-23f, 0.5f}};
    try (WavWriter writer = WavWriter.create(file, 24, 8000, 1, placement)) {
      writer.write(levels, 0, 3);
    }
    byte[] whole = Files.readAllBytes(file);
    int bext = whole.length - (8 + 602) - (8 + 10);
    ByteBuffer reordered =
        ByteBuffer.allocate(whole.length)
            .put(whole, 0, bext)
            .put(whole, bext + 610, 18)
            .put(whole, bext, 610);

    assertThat(bytes(file).getInt(4)).isEqualTo(whole.length - 8).isEven();
    for (Path each : List.of(file, Files.write(folder.resolve("behind.wav"), reordered.array()))) {
      try (Recording recording = Recording.open(each)) {
        assertThat(recording.placement()).isEqualTo(placement);
        assertThat(samples(recording)).isEqualTo(levels);
      }
    }
  }

  @Test
  void aClosedWriterRefusesSamples() throws IOException {
    WavWriter writer = WavWriter.pcm16(folder.resolve("closed.wav"), 8000, 1);
    writer.close();
    writer.close();
    assertThatIOException().isThrownBy(() -> writer.write(noise(1, 1), 0, 1));
  }

  @Test
  void aFailedWriteIsReported() throws IOException {
    try (WavWriter writer = WavWriter.float32(folder.resolve("failed.wav"), 8000, 1)) {
      // An interrupt makes the channel's next write fail, on every platform.
      Thread.currentThread().interrupt();
      assertThatIOException().isThrownBy(() -> writer.write(noise(1, 50_000), 0, 50_000));
    } finally {
      Thread.interrupted();
    }
  }

  private static ByteBuffer bytes(Path file) throws IOException {
    return ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static float[][] noise(int channels, int frames) {
    Random random = new Random(1);
    float[][] noise = new float[channels][frames];
    for (float[] channel : noise) {
      for (int i = 0; i < frames; i++) {
        channel[i] = random.nextFloat(-2, 2);
      }
    }
    return noise;
  }
}
