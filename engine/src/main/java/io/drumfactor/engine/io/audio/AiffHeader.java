package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Placement;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the samples in an AIFF or AIFC file. Reads none of them. */
final class AiffHeader {
  private static final int FORM_HEADER_BYTES = 12;
  private static final int CHUNK_HEADER_BYTES = 8;
  private static final int COMMON_BYTES = 18;
  private static final int SOUND_HEADER_BYTES = 8;
  private static final int MAX_CHUNKS = 10_000;

  private AiffHeader() {}

  /** Returns null if the file is not AIFF, or is AIFC around a codec such as IMA ADPCM. */
  static @Nullable PcmLayout parse(Path file, FileChannel channel) throws IOException {
    ByteBuffer form = FileBytes.read(channel, 0, FORM_HEADER_BYTES, ByteOrder.BIG_ENDIAN);
    if (form.limit() < FORM_HEADER_BYTES
        || !FileBytes.fourLetters(form, 0).equals("FORM")
        || !FileBytes.fourLetters(form, 8).matches("AIF[FC]")) {
      return null;
    }
    ByteBuffer common = null;
    long sound = -1;
    long soundBytes = 0;
    long at = FORM_HEADER_BYTES;
    for (int seen = 0; seen < MAX_CHUNKS && (common == null || sound < 0); seen++) {
      ByteBuffer header =
          FileBytes.read(
              channel, at, CHUNK_HEADER_BYTES + SOUND_HEADER_BYTES, ByteOrder.BIG_ENDIAN);
      if (header.limit() < CHUNK_HEADER_BYTES + SOUND_HEADER_BYTES) {
        break;
      }
      String id = FileBytes.fourLetters(header, 0);
      long size = Integer.toUnsignedLong(header.getInt(4));
      if (id.equals("COMM")) {
        common =
            FileBytes.read(
                channel,
                at + CHUNK_HEADER_BYTES,
                (int) Math.min(size, COMMON_BYTES + 4),
                ByteOrder.BIG_ENDIAN);
      } else if (id.equals("SSND")) {
        long skipped =
            SOUND_HEADER_BYTES + Integer.toUnsignedLong(header.getInt(CHUNK_HEADER_BYTES));
        sound = at + CHUNK_HEADER_BYTES + skipped;
        // A streamed file leaves the size unset.
        soundBytes = Math.max(0, isUnset(size) ? channel.size() - sound : size - skipped);
      }
      at += CHUNK_HEADER_BYTES + size + size % 2;
    }
    if (common == null || common.limit() < COMMON_BYTES || sound < 0) {
      throw new BadInputException(
          file,
          "is a damaged AIFF file: it has no whole " + (sound < 0 ? "SSND" : "COMM") + " chunk");
    }
    return describe(common, FileBytes.fourLetters(form, 8).equals("AIFC"), sound, soundBytes);
  }

  /** SoX has a size of its own for a pipe, which it rounds to whole frames. */
  private static boolean isUnset(long size) {
    return size == 0 || WavHeader.isPlaceholder(size) || Math.abs(size - 0x7F00_0000L) < 256;
  }

  private static @Nullable PcmLayout describe(
      ByteBuffer common, boolean namesCodec, long sound, long soundBytes) {
    String codec =
        namesCodec && common.limit() > COMMON_BYTES + 3
            ? FileBytes.fourLetters(common, COMMON_BYTES).toLowerCase(Locale.ROOT)
            : "none";
    SampleFormat format = format(codec, (common.getChar(6) + 7) / 8);
    if (format == null) {
      return null;
    }
    int channels = common.getChar(0);
    // The count of frames is passed over: writers get it wrong more often than the chunk's size.
    // An 80-bit float: a biased exponent, and a mantissa whose top bit is the integer part.
    long rate =
        Math.round(
            Math.scalb((double) (common.getLong(10) >>> 11), common.getChar(8) - 16383 - 52));
    ByteOrder order =
        Set.of("sowt", "42ni", "23ni").contains(codec)
            ? ByteOrder.LITTLE_ENDIAN
            : ByteOrder.BIG_ENDIAN;
    return new PcmLayout(format, order, channels, rate, sound, soundBytes, Placement.UNKNOWN);
  }

  private static @Nullable SampleFormat format(String codec, int sampleBytes) {
    return switch (codec) {
      case "none", "twos", "sowt" ->
          sampleBytes < 1 || sampleBytes > 4
              ? null
              : List.of(
                      SampleFormat.INT8, SampleFormat.INT16, SampleFormat.INT24, SampleFormat.INT32)
                  .get(sampleBytes - 1);
      case "raw " -> SampleFormat.UINT8;
      case "in24", "42ni" -> SampleFormat.INT24;
      case "in32", "23ni" -> SampleFormat.INT32;
      case "fl32" -> SampleFormat.FLOAT32;
      case "fl64" -> SampleFormat.FLOAT64;
      case "ulaw" -> SampleFormat.MU_LAW;
      case "alaw" -> SampleFormat.A_LAW;
      default -> null;
    };
  }
}
