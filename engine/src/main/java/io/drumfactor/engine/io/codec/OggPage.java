package io.drumfactor.engine.io.codec;

/** The framing of Ogg (RFC 3533), in bytes that are held as characters. */
final class OggPage {
  static final String START = "OggS\0";

  private static final int FLAGS_AT = 5;
  private static final int LAST_PAGE = 4;
  private static final int CHECKSUM_AT = 22;
  private static final int HEADER_BYTES = 27;
  private static final int POLYNOMIAL = 0x04C11DB7;

  private OggPage() {}

  /** Where the page that starts here ends, or -1 unless it is whole and its checksum is right. */
  static int end(String bytes, int start) {
    int sizes = start + HEADER_BYTES;
    if (!bytes.startsWith(START, start) || sizes > bytes.length()) {
      return -1;
    }
    int body = sizes + bytes.charAt(sizes - 1);
    int end = body;
    for (int i = sizes; i < Math.min(body, bytes.length()); i++) {
      end += bytes.charAt(i);
    }
    if (end > bytes.length()) {
      return -1;
    }
    int stored = 0;
    int checksum = 0;
    for (int i = start; i < end; i++) {
      int field = i - start - CHECKSUM_AT;
      if (field >= 0 && field < Integer.BYTES) {
        stored |= bytes.charAt(i) << (Byte.SIZE * field);
      } else {
        checksum ^= bytes.charAt(i) << 24;
      }
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        checksum = (checksum << 1) ^ (checksum < 0 ? POLYNOMIAL : 0);
      }
    }
    return checksum == stored ? end : -1;
  }

  static boolean isLast(String bytes, int start) {
    return (bytes.charAt(start + FLAGS_AT) & LAST_PAGE) != 0;
  }
}
