package io.drumfactor.engine;

import io.drumfactor.engine.io.text.Decimals;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** An audio file that is being written, and what it has lost to clipping. */
final class AudioFile implements Closeable {
  private final Path path;
  private final AudioWriter writer;
  private final boolean clips;
  private long clipped;
  private float peak;

  /** {@code path} is relative to the result's folder. */
  AudioFile(Path path, AudioWriter writer, boolean clips) {
    this.path = path;
    this.writer = writer;
    this.clips = clips;
  }

  Path path() {
    return path;
  }

  void write(float[][] samples) throws IOException {
    for (int channel = 0; clips && channel < samples.length; channel++) {
      for (float sample : samples[channel]) {
        if (Math.abs(sample) > 1) {
          clipped++;
          peak = Math.max(peak, Math.abs(sample));
        }
      }
    }
    writer.write(samples, 0, samples[0].length);
  }

  Optional<String> warning() {
    return clipped == 0
        ? Optional.empty()
        : Optional.of(
            path
                + " is clipped in "
                + clipped
                + (clipped == 1 ? " sample" : " samples")
                + ", by up to "
                + Decimals.fixed(Math.ceil(200 * Math.log10(peak)) / 10, 1)
                + " dB; WAV with `bits` 32 keeps them whole");
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
