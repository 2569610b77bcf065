package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Placement;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Finds the samples in a RIFF, RIFX, RF64 or BW64 file. Reads none of them. */
final class WavHeader {
  static final int TAG_PCM = 1;
  static final int TAG_FLOAT = 3;
  private static final int TAG_A_LAW = 6;
  private static final int TAG_MU_LAW = 7;
  static final int TAG_EXTENSIBLE = 0xFFFE;

  /** The size field of a chunk that was streamed, or whose size is in the ds64 chunk. */
  static final long UNKNOWN_SIZE = 0xFFFF_FFFFL;

  /** Where the time reference lies in a bext chunk (EBU Tech 3285). */
  static final int TIMECODE_AT = 338;

  private static final int RIFF_HEADER_BYTES = 12;
  private static final int CHUNK_HEADER_BYTES = 8;
  private static final int BASIC_FORMAT_BYTES = 16;
  static final int EXTENSIBLE_FORMAT_BYTES = 40;
  private static final int MAX_CHUNKS = 10_000;

  private record Chunk(String id, long offset, long size) {
    long end() {
      return offset + size;
    }
  }

  private final Path file;
  private final FileChannel channel;
  private final ByteOrder order;
  private final long fileBytes;

  private WavHeader(Path file, FileChannel channel, ByteOrder order) throws IOException {
    this.file = file;
    this.channel = channel;
    this.order = order;
    fileBytes = channel.size();
  }

  /** Returns null if the file is not WAV, or is WAV around a codec such as ADPCM or MP3. */
  static @Nullable PcmLayout parse(Path file, FileChannel channel) throws IOException {
    ByteBuffer riff = FileBytes.read(channel, 0, RIFF_HEADER_BYTES, ByteOrder.LITTLE_ENDIAN);
    if (riff.limit() < RIFF_HEADER_BYTES || !FileBytes.fourLetters(riff, 8).equals("WAVE")) {
      return null;
    }
    return switch (FileBytes.fourLetters(riff, 0)) {
      case "RIFF", "RF64", "BW64" -> new WavHeader(file, channel, ByteOrder.LITTLE_ENDIAN).layout();
      case "RIFX" -> new WavHeader(file, channel, ByteOrder.BIG_ENDIAN).layout();
      default -> null;
    };
  }

  // The outer RIFF size is ignored: writers often get it wrong, and the file's length is known.
  private @Nullable PcmLayout layout() throws IOException {
    Chunk format = null;
    Chunk data = null;
    long wideDataSize = UNKNOWN_SIZE;
    Chunk chunk = chunkAt(RIFF_HEADER_BYTES);
    for (int seen = 0; chunk != null && seen < MAX_CHUNKS; seen++) {
      switch (chunk.id()) {
        case "ds64" -> wideDataSize = body(chunk, 16, 16).getLong(8);
        case "fmt " -> format = chunk;
        case "data" -> {
          data = new Chunk(chunk.id(), chunk.offset(), dataSize(chunk, wideDataSize));
          chunk = data;
        }
        default -> {}
      }
      if (format != null && data != null) {
        return describe(format, data);
      }
      chunk = chunkAfter(chunk);
    }
    throw damaged("it has no " + (format == null ? "format" : "data") + " chunk");
  }

  private long dataSize(Chunk data, long wideDataSize) throws IOException {
    long size = data.size() == UNKNOWN_SIZE ? wideDataSize : data.size();
    long rest = fileBytes - data.offset();
    if (size == UNKNOWN_SIZE || size < 0) {
      return rest;
    }
    if (data.size() == size && isPlaceholder(size) && !fits(chunkAt(data.offset() + size))) {
      return rest;
    }
    if (size == 0) {
      // Either a recorder never came back to fill the size in, or only metadata follows.
      return fits(chunkAt(data.offset())) ? 0 : rest;
    }
    // Some recorders run past 4 GB in plain RIFF, and let the size wrap around.
    return size < rest ? size + ((rest - size) & ~UNKNOWN_SIZE) : size;
  }

  /** A program that writes to a pipe cannot know the size, and gives nearly 2 or 4 GB. */
  static boolean isPlaceholder(long size) {
    return (size > 0x7FFE_0000L && size <= 0x8000_0000L) || size > 0xFFFE_0000L;
  }

  private @Nullable PcmLayout describe(Chunk formatChunk, Chunk data) throws IOException {
    ByteBuffer fields = body(formatChunk, BASIC_FORMAT_BYTES, EXTENSIBLE_FORMAT_BYTES);
    int channels = fields.getChar(2);
    long sampleRate = Integer.toUnsignedLong(fields.getInt(4));
    int frameBytes = fields.getChar(12);
    int bits = fields.getChar(14);
    int sampleBytes = (bits + 7) / 8;
    // The frame size reveals a wider container, but is believed only where it makes sense.
    if (channels > 0 && frameBytes % channels == 0 && frameBytes / channels <= Integer.BYTES) {
      sampleBytes = Math.max(sampleBytes, frameBytes / channels);
    }
    int tag = formatTag(fields);
    if (tag != TAG_PCM && tag != TAG_FLOAT && tag != TAG_A_LAW && tag != TAG_MU_LAW) {
      return null;
    }
    SampleFormat format = sampleFormat(tag, sampleBytes);
    if (format == null) {
      String kind = tag == TAG_FLOAT ? "-bit float" : "-bit integer";
      throw new BadInputException(file, "has " + bits + kind + " samples, which are unsupported");
    }
    int speakers = fields.getChar(0) == TAG_EXTENSIBLE ? fields.getInt(20) : 0;
    return new PcmLayout(
        format,
        order,
        channels,
        sampleRate,
        data.offset(),
        data.size(),
        new Placement(speakers, timecode(data)));
  }

  /** Some programs put the bext chunk after the samples. One that is cut short is passed over. */
  private OptionalLong timecode(Chunk data) throws IOException {
    Chunk chunk = chunkAt(RIFF_HEADER_BYTES);
    for (int seen = 0; chunk != null && seen < MAX_CHUNKS; seen++) {
      if (chunk.id().equals("bext") && fits(chunk) && chunk.size() >= TIMECODE_AT + Long.BYTES) {
        ByteBuffer fields = body(chunk, TIMECODE_AT + Long.BYTES, TIMECODE_AT + Long.BYTES);
        long low = Integer.toUnsignedLong(fields.getInt(TIMECODE_AT));
        return OptionalLong.of(
            (long) fields.getInt(TIMECODE_AT + Integer.BYTES) << Integer.SIZE | low);
      }
      chunk = chunkAfter(chunk.offset() == data.offset() ? data : chunk);
    }
    return OptionalLong.empty();
  }

  private int formatTag(ByteBuffer fields) {
    int tag = fields.getChar(0);
    if (tag != TAG_EXTENSIBLE) {
      return tag;
    }
    if (fields.limit() < EXTENSIBLE_FORMAT_BYTES) {
      throw damaged("its extensible format chunk is cut short");
    }
    // The tag opens a GUID. Big-endian writers disagree on which half of that word holds it.
    return fields.getChar(24) | fields.getChar(26);
  }

  private static @Nullable SampleFormat sampleFormat(int tag, int sampleBytes) {
    return switch (tag) {
      case TAG_A_LAW -> SampleFormat.A_LAW;
      case TAG_MU_LAW -> SampleFormat.MU_LAW;
      case TAG_FLOAT ->
          switch (sampleBytes) {
            case 4 -> SampleFormat.FLOAT32;
            case 8 -> SampleFormat.FLOAT64;
            default -> null;
          };
      default ->
          switch (sampleBytes) {
            case 1 -> SampleFormat.UINT8;
            case 2 -> SampleFormat.INT16;
            case 3 -> SampleFormat.INT24;
            case 4 -> SampleFormat.INT32;
            default -> null;
          };
    };
  }

  private @Nullable Chunk chunkAfter(Chunk chunk) throws IOException {
    if (!fits(chunk)) {
      return null;
    }
    Chunk adjacent = chunkAt(chunk.end());
    if (chunk.size() % 2 == 0) {
      return adjacent;
    }
    // A pad byte should follow an odd-sized chunk, but some writers leave it out.
    boolean unpadded = adjacent != null && (adjacent.id().equals("data") || fits(adjacent));
    return unpadded ? adjacent : chunkAt(chunk.end() + 1);
  }

  /** Returns null at the end of the file, and where the bytes cannot be a chunk's name. */
  private @Nullable Chunk chunkAt(long position) throws IOException {
    ByteBuffer header = FileBytes.read(channel, position, CHUNK_HEADER_BYTES, order);
    if (header.limit() < CHUNK_HEADER_BYTES) {
      return null;
    }
    for (int i = 0; i < 4; i++) {
      if (header.get(i) < ' ') {
        return null;
      }
    }
    long size = Integer.toUnsignedLong(header.getInt(4));
    return new Chunk(FileBytes.fourLetters(header, 0), position + CHUNK_HEADER_BYTES, size);
  }

  private boolean fits(@Nullable Chunk chunk) {
    return chunk != null && chunk.size() <= fileBytes - chunk.offset();
  }

  private ByteBuffer body(Chunk chunk, int minBytes, int maxBytes) throws IOException {
    int length = (int) Math.min(chunk.size(), maxBytes);
    ByteBuffer body = FileBytes.read(channel, chunk.offset(), length, order);
    if (body.limit() < minBytes) {
      throw damaged("its " + chunk.id().strip() + " chunk is cut short");
    }
    return body;
  }

  private BadInputException damaged(String cause) {
    return new BadInputException(file, "is a damaged WAV file: " + cause);
  }
}
