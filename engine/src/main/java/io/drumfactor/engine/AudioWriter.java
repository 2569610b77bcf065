package io.drumfactor.engine;

import io.drumfactor.engine.io.audio.WavWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** Writes a WAV file block by block, which becomes RF64 if it outgrows 4 GB. For one thread. */
public interface AudioWriter extends Closeable {
  /** Creates or replaces a file that keeps every sample exactly, even beyond full scale. */
  static AudioWriter float32(Path file, int sampleRate, int channels) throws IOException {
    return WavWriter.float32(file, sampleRate, channels);
  }

  /** Creates or replaces a 16-bit file. Samples are rounded and clipped, without dither. */
  static AudioWriter pcm16(Path file, int sampleRate, int channels) throws IOException {
    return WavWriter.pcm16(file, sampleRate, channels);
  }

  /**
   * Creates or replaces a file that a DAW puts in this place. At 16 or 24 bits, samples are rounded
   * and clipped, without dither. At 32 they are floats, and exact.
   */
  static AudioWriter wav(Path file, int bits, int sampleRate, int channels, Placement placement)
      throws IOException {
    return WavWriter.create(file, bits, sampleRate, channels, placement);
  }

  /** Appends {@code channels[channel][offset..offset+count)}, with full scale at 1. */
  void write(float[][] channels, int offset, int count) throws IOException;

  /** Writes what is buffered. The file is complete only if this returns. */
  @Override
  void close() throws IOException;
}
