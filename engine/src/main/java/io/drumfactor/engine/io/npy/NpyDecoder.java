package io.drumfactor.engine.io.npy;

import io.drumfactor.engine.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;

/** Reads the elements that follow a header, block by block, into C order. */
final class NpyDecoder {
  private static final int BLOCK_BYTES = 64 * 1024;
  private static final int STRING_OVERHEAD_BYTES = 48;

  private final NpyHeader header;
  private final Dtype dtype;
  private final Origin origin;

  NpyDecoder(NpyHeader header, Origin origin) {
    this.header = header;
    this.dtype = header.dtype();
    this.origin = origin;
  }

  /** Takes the next element of a block, and puts it at this index. */
  private interface Placer<T> {
    void place(ByteBuffer block, T values, int index);
  }

  float[] floats(InputStream in) throws IOException {
    requireNumbers(Float.BYTES);
    return read(
        in, float[]::new, (block, values, index) -> values[index] = (float) dtype.next(block));
  }

  double[] doubles(InputStream in) throws IOException {
    requireNumbers(Double.BYTES);
    return read(in, double[]::new, (block, values, index) -> values[index] = dtype.next(block));
  }

  int[] ints(InputStream in) throws IOException {
    requireNumbers(Integer.BYTES);
    return read(in, int[]::new, (block, values, index) -> values[index] = nextInt(block));
  }

  private int nextInt(ByteBuffer block) {
    double value = dtype.next(block);
    if (value != (int) value) {
      throw origin.fault("holds " + value + ", where a whole number under 2^31 is needed");
    }
    return (int) value;
  }

  List<String> strings(InputStream in) throws IOException {
    requireText();
    return List.of(
        read(in, String[]::new, (block, values, index) -> values[index] = nextString(block)));
  }

  private <T> T read(InputStream in, IntFunction<T> maker, Placer<T> placer) throws IOException {
    try {

      T values = maker.apply(header.count());
      ElementOrder order = new ElementOrder(header);
      ByteBuffer block = newBlock();
      for (int done = 0, count; done < header.count(); done += count) {
        count = fill(block, in, header.count() - done);
        if (values instanceof float[] floats && dtype.isFloat32() && !header.fortranOrder()) {
          block.asFloatBuffer().get(floats, done, count);
        } else {
          for (int i = 0; i < count; i++) {
            placer.place(block, values, order.next());
          }
        }
      }
      return values;
    } catch (OutOfMemoryError e) {
      throw tooLarge();
    }
  }

  /** Refuses text, and numbers that could never fit in memory at this size each. */
  void requireNumbers(int bytesEach) {
    if (dtype.isText()) {
      throw origin.fault("holds text, not numbers");
    }
    requireMemory(bytesEach);
  }

  /** Refuses numbers, and text that could never fit in memory. */
  void requireText() {
    // NumPy saves an empty list as float64.
    if (!dtype.isText() && header.count() > 0) {
      throw origin.fault("holds numbers, not text");
    }
    requireMemory(STRING_OVERHEAD_BYTES + dtype.bytes());
  }

  private void requireMemory(int bytesEach) {
    if ((long) header.count() * bytesEach > Runtime.getRuntime().maxMemory()) {
      throw tooLarge();
    }
  }

  private BadInputException tooLarge() {
    return origin.fault(
        "is too large: shape "
            + NpyHeader.tuple(header.shape())
            + " does not fit in Java's "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB of memory (-Xmx)");
  }

  private ByteBuffer newBlock() {
    long dataBytes = (long) header.count() * dtype.bytes();
    int capacity = (int) Math.min(dataBytes, Math.max(BLOCK_BYTES, dtype.bytes()));
    return ByteBuffer.allocate(capacity).order(dtype.order());
  }

  /** Reads as many whole elements as fit, up to {@code wanted}, and says how many. */
  private int fill(ByteBuffer block, InputStream in, int wanted) throws IOException {
    int count = dtype.bytes() == 0 ? wanted : Math.min(wanted, block.capacity() / dtype.bytes());
    int length = count * dtype.bytes();
    if (in.readNBytes(block.array(), block.arrayOffset(), length) < length) {
      throw new EOFException();
    }
    block.clear().limit(length);
    return count;
  }

  /** Text is UTF-32 or bytes, padded with zeros to a fixed width. */
  private String nextString(ByteBuffer block) {
    boolean wide = dtype.kind() == 'U';
    int[] codePoints = new int[dtype.bytes() / (wide ? Integer.BYTES : 1)];
    int length = 0;
    for (int i = 0; i < codePoints.length; i++) {
      codePoints[i] = wide ? block.getInt() : block.get() & 0xFF;
      if (!Character.isValidCodePoint(codePoints[i])) {
        throw origin.fault("holds text that is not Unicode");
      }
      if (codePoints[i] != 0) {
        length = i + 1;
      }
    }
    return new String(codePoints, 0, length);
  }
}
