package io.drumfactor.engine.io.codec;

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
  private static final String MATROSKA_CLUSTER = "\u001FC\u00B6u";
  private static final String MATROSKA_ATTACHMENTS = "\u0019A\u00A4i";

  /** Only attachments make Matroska's header longer. */
  private static final int MATROSKA_HEADER_BYTES = 1 << 14;

  /** A cluster's first packet lies well within this. */
  private static final int CLUSTER_HEADER_BYTES = 256;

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

  /**
   * Whether it ends in an ID3v1 tag, an APE tag or padding, which a decoder takes for a damaged
   * frame.
   */
  public boolean isTagged() {
    return tail.startsWith("TAG", tail.length() - ID3V1_BYTES)
        || tail.startsWith("APETAGEX", tail.length() - APE_FOOTER_BYTES)
        || tail.endsWith("\0".repeat(ID3V1_BYTES));
  }

  /** LAME fills the spare bytes of its frames with its name. */
  public boolean isByLame() {
    return head.contains("LAME3") || tail.contains("LAME3");
  }

  /** LAME and FFmpeg open an MP3 file of a constant rate so. */
  public boolean statesConstantRate() {
    return head.contains("Info\0\0\0");
  }

  /** Whether an Ogg file's last page is intact, and says that it is the last. */
  public boolean closesOgg() {
    int page = tail.lastIndexOf(OggPage.START);
    return page >= 0 && OggPage.end(tail, page) > 0 && OggPage.isLast(tail, page);
  }

  /** Whether an Ogg or Matroska file has lost audio before the packet at this position. */
  public boolean isBrokenBefore(long position) {
    if (!head.startsWith(OggPage.START)) {
      int cluster = head.indexOf(MATROSKA_CLUSTER);
      return (cluster >= 0 && position > cluster + CLUSTER_HEADER_BYTES)
          || (position > MATROSKA_HEADER_BYTES && !head.contains(MATROSKA_ATTACHMENTS));
    }
    int page = 0;
    while (page >= 0 && page < Math.min(position, BYTES / 2)) {
      page = OggPage.end(head, page);
    }
    return page < 0;
  }
}
