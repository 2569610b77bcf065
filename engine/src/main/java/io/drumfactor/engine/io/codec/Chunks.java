package io.drumfactor.engine.io.codec;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** What the outermost chunks of Apple's files say, and FFmpeg does not. */
public final class Chunks {
  /** A real file has a handful. */
  private static final int MOST = 1000;

  /** In samples. No encoder delays its sound by more. */
  private static final int LONGEST_DELAY = 1 << 14;

  private Chunks() {}

  /** The samples of encoder's delay that a CAF file's packet table states, or else 0. */
  public static int cafDelay(Path file) {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      long at = name(in).equals("caff") ? 8 : -1;
      for (int count = 0; at > 0 && count < MOST; count++) {
        in.seek(at);
        if (name(in).equals("pakt")) {
          // After its size, its packets and its frames.
          in.skipBytes(3 * Long.BYTES);
          int delay = in.readInt();
          return delay > 0 && delay <= LONGEST_DELAY ? delay : 0;
        }
        long size = in.readLong();
        at = size < 0 ? -1 : at + 12 + size;
      }
      return 0;
    } catch (IOException ended) {
      return 0;
    }
  }

  /** Whether it begins as an MP4 or a MOV does, but has no whole "moov" box. */
  public static boolean isMovieWithoutIndex(Path file) {
    boolean movie = false;
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      long at = 0;
      for (int count = 0; count < MOST && at < in.length(); count++) {
        in.seek(at);
        long size = Integer.toUnsignedLong(in.readInt());
        String name = name(in);
        movie |= at == 0 && List.of("ftyp", "mdat", "wide").contains(name);
        size = size == 1 ? in.readLong() : size;
        if (name.equals("moov") && at + size <= in.length()) {
          return false;
        }
        at = size < 8 || !movie ? in.length() : at + size;
      }
      return movie;
    } catch (IOException ended) {
      return movie;
    }
  }

  private static String name(RandomAccessFile in) throws IOException {
    byte[] letters = new byte[4];
    in.readFully(letters);
    return new String(letters, StandardCharsets.ISO_8859_1);
  }
}
