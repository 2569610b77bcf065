package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.Recording;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Builds little-endian WAV files chunk by chunk, right or wrong. */
final class WavBytes {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  WavBytes() {
    chunk("RIFF", 0, "57415645");
  }

  static WavBytes mono16() {
    return new WavBytes().format(1, 1, 8000, 2, 16);
  }

  static float[][] samples(Recording recording) {
    float[][] samples = new float[recording.channels()][(int) recording.frames()];
    recording.read(0, samples[0].length, samples);
    return samples;
  }

  WavBytes format(int tag, int channels, int rate, int frameBytes, int bits) {
    ByteBuffer body = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
    body.putShort((short) tag).putShort((short) channels).putInt(rate).putInt(rate * frameBytes);
    body.putShort((short) frameBytes).putShort((short) bits);
    return chunk("fmt ", 16, HexFormat.of().formatHex(body.array()));
  }

  WavBytes data(String hex) {
    return chunk("data", hex.length() / 2, hex);
  }

  WavBytes chunk(String id, int size, String hex) {
    bytes.writeBytes(id.getBytes(StandardCharsets.US_ASCII));
    bytes.writeBytes(ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(size).array());
    bytes.writeBytes(HexFormat.of().parseHex(hex));
    return this;
  }

  byte[] toArray() {
    return bytes.toByteArray();
  }
}
