package io.drumfactor.engine.io.npy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The type of an array's elements.
 *
 * @param kind NumPy's letter: f, i, u, b (bool) U (text) or S (bytes as text)
 * @param bytes the size of one element
 */
record Dtype(char kind, int bytes, ByteOrder order) {
  private static final int MAX_SIZE_DIGITS = 7;

  /** Parses a description such as {@code <f4}, and refuses all but real numbers and text. */
  static Dtype parse(String description, Origin origin) {
    boolean hasOrder = !description.isEmpty() && "<>|=".indexOf(description.charAt(0)) >= 0;
    String code = description.substring(hasOrder ? 1 : 0);
    ByteOrder order = description.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return switch (code) {
      case "f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1" ->
          new Dtype(code.charAt(0), code.charAt(1) - '0', order);
      default -> {
        if (!isTextCode(code)) {
          throw origin.fault("holds " + inWords(code) + ", which cannot be used");
        }
        int letterBytes = code.startsWith("U") ? Integer.BYTES : 1;
        yield new Dtype(code.charAt(0), letterBytes * Integer.parseInt(code.substring(1)), order);
      }
    };
  }

  boolean isText() {
    return kind == 'U' || kind == 'S';
  }

  boolean isFloat32() {
    return kind == 'f' && bytes == Float.BYTES;
  }

  /** Takes the next number from a buffer that is set to this type's byte order. */
  double next(ByteBuffer in) {
    if (kind == 'f') {
      return switch (bytes) {
        case 2 -> Float.float16ToFloat(in.getShort());
        case 4 -> in.getFloat();
        default -> in.getDouble();
      };
    }
    long signed =
        switch (bytes) {
          case 1 -> in.get();
          case 2 -> in.getShort();
          case 4 -> in.getInt();
          default -> in.getLong();
        };
    if (kind == 'b') {
      return signed == 0 ? 0 : 1;
    }
    return (double) signed + (kind == 'u' && signed < 0 ? Math.scalb(1.0, 8 * bytes) : 0);
  }

  private static boolean isTextCode(String code) {
    if (!(code.startsWith("U") || code.startsWith("S"))
        || code.length() < 2
        || code.length() > 1 + MAX_SIZE_DIGITS) {
      return false;
    }
    for (int i = 1; i < code.length(); i++) {
      if (code.charAt(i) < '0' || code.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  private static String inWords(String code) {
    return switch (code.isEmpty() ? ' ' : code.charAt(0)) {
      case 'O' -> "pickled Python objects";
      case 'c' -> "complex numbers";
      case 'V' -> "structured records";

      case 'M', 'm' -> "dates or time spans";
      case 'f' -> "floats other than float16, float32 or float64";
      default -> "elements of an unknown type";
    };
  }
}
