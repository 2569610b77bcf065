package io.drumfactor.engine.io.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Turns interleaved bytes into one float array per channel, with full scale at 1.
 *
 * <p>The loops index plain arrays, which is fast even before the JIT has inlined anything.
 */
final class SampleDecoder {
  private SampleDecoder() {}

  /** Fills {@code into[channel][offset..offset+frames)}. May overwrite {@code bytes}. */
  static void decode(PcmLayout layout, byte[] bytes, int frames, float[][] into, int offset) {
    SampleFormat format = layout.format();
    int stride = layout.frameBytes();
    if (layout.order().equals(ByteOrder.BIG_ENDIAN)) {
      reverseEachSample(bytes, frames * stride, format.bytes());
    }
    int end = offset + frames;
    // The commonest format is copied out whole, which spares assembling each sample.
    short[] shorts = new short[format == SampleFormat.INT16 ? frames * layout.channels() : 0];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(shorts);
    for (int channel = 0; channel < layout.channels(); channel++) {
      int first = channel * format.bytes();
      float[] out = into[channel];
      switch (format) {
        case INT16 -> decodeInt16(shorts, channel, layout.channels(), out, offset, end);
        case INT24 -> decodeInt24(bytes, first, stride, out, offset, end);
        case FLOAT32 -> decodeFloat32(bytes, first, stride, out, offset, end);
        default -> {
          for (int i = offset, at = first; i < end; i++, at += stride) {
            out[i] = rareSample(format, bytes, at);
          }
        }
      }
    }
  }

  private static void decodeInt16(
      short[] in, int first, int stride, float[] out, int from, int to) {
    for (int i = from, at = first; i < to; i++, at += stride) {
      out[i] = in[at] * 0x1p-15f;
    }
  }

  private static void decodeInt24(byte[] in, int first, int stride, float[] out, int from, int to) {
    for (int i = from, at = first; i < to; i++, at += stride) {
      out[i] = ((in[at] & 0xFF) | ((in[at + 1] & 0xFF) << 8) | (in[at + 2] << 16)) * 0x1p-23f;
    }
  }

  private static void decodeFloat32(
      byte[] in, int first, int stride, float[] out, int from, int to) {
    for (int i = from, at = first; i < to; i++, at += stride) {
      out[i] = Float.intBitsToFloat(int32(in, at));
    }
  }

  private static float rareSample(SampleFormat format, byte[] in, int at) {
    return switch (format) {
      case UINT8 -> ((in[at] & 0xFF) - 128) * 0x1p-7f;
      case INT8 -> in[at] * 0x1p-7f;
      case INT32 -> (float) int32(in, at) * 0x1p-31f;
      case FLOAT64 ->
          (float)
              Double.longBitsToDouble(
                  Integer.toUnsignedLong(int32(in, at)) | ((long) int32(in, at + 4) << 32));
      case MU_LAW -> expandMuLaw(in[at]) * 0x1p-15f;
      case A_LAW -> expandALaw(in[at]) * 0x1p-15f;
      case INT16, INT24, FLOAT32 -> throw new AssertionError(format + " has its own loop");
    };
  }

  private static int int32(byte[] in, int at) {
    return (in[at] & 0xFF)
        | ((in[at + 1] & 0xFF) << 8)
        | ((in[at + 2] & 0xFF) << 16)
        | (in[at + 3] << 24);
  }

  /** ITU-T G.711: a sign, three bits of exponent and four of mantissa, all inverted. */
  private static int expandMuLaw(byte stored) {
    int code = ~stored;
    int bias = 0x84;
    int magnitude = ((((code & 0xF) << 3) + bias) << ((code >> 4) & 7)) - bias;
    return (code & 0x80) == 0 ? magnitude : -magnitude;
  }

  /** ITU-T G.711: the same fields, with every other bit inverted and a linear first segment. */
  private static int expandALaw(byte stored) {
    int code = stored ^ 0x55;
    int exponent = (code >> 4) & 7;
    int mantissa = ((code & 0xF) << 4) + 8;
    int magnitude = exponent == 0 ? mantissa : (mantissa + 0x100) << (exponent - 1);
    return (code & 0x80) == 0 ? -magnitude : magnitude;
  }

  private static void reverseEachSample(byte[] bytes, int length, int width) {
    for (int low = 0, high = width - 1; low < high; low++, high--) {
      for (int at = 0; at < length; at += width) {
        byte swapped = bytes[at + low];
        bytes[at + low] = bytes[at + high];
        bytes[at + high] = swapped;
      }
    }
  }
}
