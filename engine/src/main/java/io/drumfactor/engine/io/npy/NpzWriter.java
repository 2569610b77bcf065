package io.drumfactor.engine.io.npy;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes an uncompressed archive for {@code numpy.load}. Equal arrays give equal bytes. */
public final class NpzWriter implements Closeable {
  private static final int BLOCK_BYTES = 64 * 1024;

  /** Not zip's epoch of 1980, to which the JDK adds a field that depends on the time zone. */
  private static final LocalDateTime TIMESTAMP = LocalDateTime.of(2000, 1, 1, 0, 0);

  /** Encodes {@code count} elements from {@code first} on, at the start of a block. */
  private interface Elements {
    void encode(int first, int count, ByteBuffer block);
  }

  private final ZipOutputStream zip;

  /** Writes to a stream, which {@link #close} closes. */
  public NpzWriter(OutputStream out) {
    zip = new ZipOutputStream(new BufferedOutputStream(out));
  }

  /** Creates or replaces a file. */
  public NpzWriter(Path file) throws IOException {
    this(Files.newOutputStream(file));
  }

  /** Adds a float32 array whose values are in C order. Without a shape, it is a vector. */
  public void put(String name, float[] values, int... shape) throws IOException {
    int[] axes = shape.length == 0 ? new int[] {values.length} : shape;
    boolean valid = axes.length <= HeaderParser.MAX_AXES;
    for (int length : axes) {
      valid &= length >= 0;
    }
    if (!valid || NpyHeader.product(axes) != values.length) {
      throw new IllegalArgumentException(
          name + " has " + values.length + " values, but shape " + NpyHeader.tuple(axes));
    }
    Elements elements = (first, count, block) -> block.asFloatBuffer().put(values, first, count);
    putEntry(name, "<f4", Float.BYTES, axes, elements);
  }

  /** Adds a float64 vector. */
  public void put(String name, double[] values) throws IOException {
    Elements elements = (first, count, block) -> block.asDoubleBuffer().put(values, first, count);
    putEntry(name, "<f8", Double.BYTES, new int[] {values.length}, elements);
  }

  /** Adds an int64 scalar. */
  public void put(String name, long value) throws IOException {
    putEntry(name, "<i8", Long.BYTES, new int[0], (first, count, block) -> block.putLong(value));
  }

  /** Adds a vector of Unicode strings. */
  public void put(String name, List<String> values) throws IOException {
    int longest = 1;
    for (String value : values) {
      longest = Math.max(longest, value.codePointCount(0, value.length()));
    }
    int width = longest;
    Elements elements =
        (first, count, block) -> {
          for (String value : values.subList(first, first + count)) {
            putPadded(value, width, block);
          }
        };
    putEntry(name, "<U" + width, width * Integer.BYTES, new int[] {values.size()}, elements);
  }

  /** Writes the table of contents. The archive is complete only if this returns. */
  @Override
  public void close() throws IOException {
    zip.close();
  }

  private void putEntry(String name, String dtype, int bytesEach, int[] shape, Elements elements)
      throws IOException {
    byte[] header = NpyHeader.encode(dtype, shape);
    int count = (int) NpyHeader.product(shape);
    // A stored entry's checksum precedes its data. Encoding twice avoids holding a copy.
    CRC32 checksum = new CRC32();
    try (OutputStream dryRun = new CheckedOutputStream(OutputStream.nullOutputStream(), checksum)) {
      dryRun.write(header);
      writeElements(elements, count, bytesEach, dryRun);
    }
    ZipEntry entry = new ZipEntry(name + ".npy");
    entry.setMethod(ZipEntry.STORED);
    entry.setTimeLocal(TIMESTAMP);
    entry.setSize(header.length + (long) count * bytesEach);
    entry.setCrc(checksum.getValue());
    zip.putNextEntry(entry);
    zip.write(header);
    writeElements(elements, count, bytesEach, zip);
    zip.closeEntry();
  }

  private static void writeElements(Elements elements, int count, int bytesEach, OutputStream out)
      throws IOException {
    int perBlock = Math.min(count, Math.max(1, BLOCK_BYTES / bytesEach));
    ByteBuffer block = ByteBuffer.allocate(perBlock * bytesEach).order(ByteOrder.LITTLE_ENDIAN);
    int done = 0;
    while (done < count) {
      int step = Math.min(perBlock, count - done);
      elements.encode(done, step, block.clear());
      out.write(block.array(), 0, step * bytesEach);
      done += step;
    }
  }

  private static void putPadded(String value, int width, ByteBuffer block) {
    int at = 0;
    for (int i = 0; i < width; i++) {
      int codePoint = at < value.length() ? value.codePointAt(at) : 0;
      block.putInt(codePoint);
      at += Character.charCount(codePoint);
    }
  }
}
