package io.drumfactor.engine.io.npy;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * What precedes the elements in the .npy format.
 *
 * @param count the number of elements
 * @param totalBytes the length of the header and the elements together
 */
record NpyHeader(Dtype dtype, boolean fortranOrder, int[] shape, int count, long totalBytes) {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int VERSION_BYTES = 2;
  private static final int ALIGNMENT = 64;
  private static final int MAX_TEXT_BYTES = 1 << 20;
  private static final int MAX_ELEMENTS = Integer.MAX_VALUE - 8;

  static boolean readMagic(InputStream in) throws IOException {
    return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
  }

  /** Reads up to the first element, and refuses a header that promises more than the stream has. */
  static NpyHeader read(InputStream in, long streamBytes, Origin origin) throws IOException {
    if (!readMagic(in)) {
      throw origin.fault("is not in NumPy's .npy format");
    }
    int version = readExactly(in, VERSION_BYTES).get() & 0xFF;
    if (version < 1 || version > 3) {
      throw origin.fault("has .npy format version " + version + "; 1 to 3 are supported");
    }
    int lengthBytes = version == 1 ? Short.BYTES : Integer.BYTES;
    ByteBuffer length = readExactly(in, lengthBytes);
    int textBytes = version == 1 ? length.getChar() : length.getInt();
    if (textBytes < 0 || textBytes > MAX_TEXT_BYTES) {
      throw origin.fault("has a damaged header");
    }
    // Version 3 allows UTF-8, but only field names need it, and those are refused anyway.
    String text = StandardCharsets.ISO_8859_1.decode(readExactly(in, textBytes)).toString();
    HeaderParser.Fields fields = new HeaderParser(text, origin).parse();

    int count = count(fields.shape(), origin);
    long headerBytes = (long) MAGIC.length + VERSION_BYTES + lengthBytes + textBytes;
    long totalBytes = headerBytes + (long) count * fields.dtype().bytes();
    if (totalBytes > streamBytes) {
      throw origin.fault(
          "is cut short: shape "
              + tuple(fields.shape())
              + " needs "
              + totalBytes
              + " bytes, but there are "
              + streamBytes);
    }
    return new NpyHeader(fields.dtype(), fields.fortranOrder(), fields.shape(), count, totalBytes);
  }

  /** A version 1 header for an array in C order. */
  static byte[] encode(String dtype, int[] shape) {
    String dictionary =
        "{'descr': '" + dtype + "', 'fortran_order': False, 'shape': " + tuple(shape) + ", }";
    int prefixBytes = MAGIC.length + VERSION_BYTES + Short.BYTES;
    int padding = Math.floorMod(-(prefixBytes + dictionary.length() + 1), ALIGNMENT);
    byte[] text = (dictionary + " ".repeat(padding) + "\n").getBytes(StandardCharsets.US_ASCII);
    ByteBuffer header =
        ByteBuffer.allocate(prefixBytes + text.length).order(ByteOrder.LITTLE_ENDIAN);
    header.put(MAGIC).put((byte) 1).put((byte) 0).putShort((short) text.length).put(text);
    return header.array();
  }

  /** The shape as Python writes it. */
  static String tuple(int[] shape) {
    String list = Arrays.toString(shape);
    return "(" + list.substring(1, list.length() - 1) + (shape.length == 1 ? ",)" : ")");
  }

  /** The number of elements, or some number above the range of an int if there are more. */
  static long product(int[] shape) {
    long product = 1;
    for (int length : shape) {
      product = Math.min(product * length, 1L << 31);
    }
    return product;
  }

  private static int count(int[] shape, Origin origin) {
    long count = product(shape);
    if (count > MAX_ELEMENTS) {
      throw origin.fault("is too large: shape " + tuple(shape) + " has over 2 billion elements");
    }
    return (int) count;
  }

  private static ByteBuffer readExactly(InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
