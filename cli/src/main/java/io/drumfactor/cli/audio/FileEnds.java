package io.drumfactor.cli.audio;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** What a file's first and last bytes say, and FFmpeg does not. Each byte is a character. */
public record FileEnds(String head, String tail) {
  /** More than the longest Ogg page. */
  private static final int BYTES = 1 << 17;

  private static final int ID3V1_BYTES = 128;
  private static final int APE_FOOTER_BYTES = 32;
  private static final int OGG_FLAGS_AT = 5;
  private static final int OGG_LAST_PAGE = 4;
  private static final int OGG_HEADER_BYTES = 27;

  public static FileEnds of(Path file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      byte[] bytes = new byte[(int) Math.min(BYTES, in.length())];
      in.readFully(bytes);
      String head = new String(bytes, StandardCharsets.ISO_8859_1);
      in.seek(in.length() - bytes.length);
      in.readFully(bytes);
      return new FileEnds(head, new String(bytes, StandardCharsets.ISO_8859_1));
    }
  }

  /** Whether it ends in an ID3v1 or an APE tag, which a decoder takes for a damaged frame. */
  public boolean isTagged() {
    return tail.startsWith("TAG", tail.length() - ID3V1_BYTES)
        || tail.startsWith("APETAGEX", tail.length() - APE_FOOTER_BYTES);
  }

  /** LAME fills the spare bytes of its frames with its name. */
  public boolean isByLame() {
    return head.contains("LAME3") || tail.contains("LAME3");
  }

  /** Whether an Ogg file's last page is whole, and says that it is the last. */
  public boolean closesOgg() {
    int page = tail.lastIndexOf("OggS\0");
    if (page < 0 || page + OGG_HEADER_BYTES > tail.length()) {
      return false;
    }
    int sizes = page + OGG_HEADER_BYTES;
    int segments = tail.charAt(sizes - 1);
    int end = sizes + segments;
    for (int i = sizes; i < Math.min(tail.length(), sizes + segments); i++) {
      end += tail.charAt(i);
    }
    return end <= tail.length() && (tail.charAt(page + OGG_FLAGS_AT) & OGG_LAST_PAGE) != 0;
  }
}
