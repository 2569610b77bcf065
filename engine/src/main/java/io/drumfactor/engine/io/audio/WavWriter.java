package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.AudioWriter;
import io.drumfactor.engine.Placement;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** Writes a WAV file block by block, which becomes RF64 if it outgrows 4 GB. For one thread. */
public final class WavWriter implements AudioWriter {
  private static final int BLOCK_BYTES = 64 * 1024;

  private final FileChannel out;
  private final WavFormat format;
  private final int frameBytes;
  private final long maxRiffBytes;
  private final ByteBuffer pending;
  private final float[] interleaved = new float[BLOCK_BYTES / Float.BYTES];
  private long frames;

  WavWriter(Path file, WavFormat format, long maxRiffBytes) throws IOException {
    String fault = AudioChecks.formatFault(format.channels(), format.sampleRate());
    if (fault != null) {
      throw new IllegalArgumentException(file + " " + fault);
    }
    this.format = format;
    this.maxRiffBytes = maxRiffBytes;
    frameBytes = format.frameBytes();
    pending = ByteBuffer.allocateDirect(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    format.putHeader(pending, 0, maxRiffBytes);
    out =
        FileChannel.open(
            file,
            StandardOpenOption.WRITE,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING);
  }

  public static WavWriter float32(Path file, int sampleRate, int channels) throws IOException {
    return create(file, 32, sampleRate, channels, Placement.UNKNOWN);
  }

  public static WavWriter pcm16(Path file, int sampleRate, int channels) throws IOException {
    return create(file, 16, sampleRate, channels, Placement.UNKNOWN);
  }

  public static WavWriter create(
      Path file, int bits, int sampleRate, int channels, Placement placement) throws IOException {
    SampleFormat samples =
        switch (bits) {
          case 16 -> SampleFormat.INT16;
          case 24 -> SampleFormat.INT24;
          case 32 -> SampleFormat.FLOAT32;
          default ->
              throw new IllegalArgumentException("the bits must be 16, 24 or 32, not " + bits);
        };
    return new WavWriter(
        file, new WavFormat(samples, sampleRate, channels, placement), WavHeader.UNKNOWN_SIZE);
  }

  @Override
  public void write(float[][] channels, int offset, int count) throws IOException {
    if (channels.length != format.channels()) {
      throw new IllegalArgumentException(
          "got " + channels.length + " channels for a file of " + format.channels());
    }
    for (float[] channel : channels) {
      Objects.checkFromIndexSize(offset, count, channel.length);
    }
    if (!out.isOpen()) {
      throw new IOException("the WAV file is closed");
    }
    int done = 0;
    while (done < count) {
      if (pending.remaining() < frameBytes) {
        flush();
      }
      int step = Math.min(count - done, pending.remaining() / frameBytes);
      // The last samples are always written, so that the file reaches its length.
      if (done + step < count && isSilent(channels, offset + done, step)) {
        skip(step * frameBytes);
      } else {
        put(channels, offset + done, step);
      }
      done += step;
    }
    frames += count;
  }

  private static boolean isSilent(float[][] channels, int from, int count) {
    for (float[] channel : channels) {
      if (channel[from] != 0 || Rows.peak(channel, from, from + count) != 0) {
        return false;
      }
    }
    return true;
  }

  /** A stem is often silent. A gap in a file reads as zeros, and takes no time to write. */
  private void skip(int bytes) throws IOException {
    flush();
    out.position(out.position() + bytes);
  }

  private void put(float[][] channels, int from, int count) {
    for (int channel = 0; channel < channels.length; channel++) {
      if (format.samples().isFloat()) {
        Rows.copy(channels[channel], from, 1, interleaved, channel, channels.length, count);
      } else {
        encode(
            channels[channel],
            from,
            from + count,
            pending.position() + channel * format.samples().bytes());
      }
    }
    if (format.samples().isFloat()) {
      pending.asFloatBuffer().put(interleaved, 0, count * channels.length);
    }
    pending.position(pending.position() + count * frameBytes);
  }

  /** Writes what is buffered and fills in the sizes. The file is complete only if this returns. */
  @Override
  public void close() throws IOException {
    if (!out.isOpen()) {
      return;
    }
    try (out) {
      flush();
      // A chunk of an odd length is followed by a pad byte.
      pending.put(new byte[(int) (frames * frameBytes % 2)]);
      flush();
      out.position(0);
      format.putHeader(pending, frames, maxRiffBytes);
      flush();
    }
  }

  private void encode(float[] samples, int from, int to, int first) {
    int bytes = format.samples().bytes();
    int fullScale = 1 << (8 * bytes - 1);
    for (int i = from, at = first; i < to; i++, at += frameBytes) {
      int level = Math.clamp(Math.round(samples[i] * fullScale), -fullScale, fullScale - 1);
      pending.putShort(at, (short) level);
      if (bytes > Short.BYTES) {
        pending.put(at + Short.BYTES, (byte) (level >> Short.SIZE));
      }
    }
  }

  private void flush() throws IOException {
    pending.flip();
    try {
      while (pending.hasRemaining()) {
        out.write(pending);
      }
    } catch (IOException e) {
      // Samples are lost, so nothing may be appended, nor the header made to look complete.
      try (out) {
        throw e;
      }
    }
    pending.clear();
  }
}
