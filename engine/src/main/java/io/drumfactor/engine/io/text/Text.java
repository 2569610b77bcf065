package io.drumfactor.engine.io.text;

import io.drumfactor.engine.BadInputException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes text as editors and spreadsheets save it. */
public final class Text {
  /** Stands for a byte of an unknown code page. It does harm only in a label. */
  public static final char UNDECODED = '\uFFFD';

  private static final int SNIFFED_BYTES = 512;
  private static final String MARK = "\uFEFF";
  private static final Pattern DECLARATION =
      Pattern.compile("\\s*+<\\?xml[^>]*encoding\\s*+=\\s*+[\"']([A-Za-z][\\w.-]*+)");

  /** UTF-32's mark begins as UTF-16's does, so it comes first. */
  private static final List<Charset> MARKED =
      List.of(
          StandardCharsets.UTF_8,
          StandardCharsets.UTF_32LE,
          StandardCharsets.UTF_32BE,
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE);

  private static final int LONGEST_QUOTATION = 40;

  private Text() {}

  /** The start of a user's text, fit for a message. */
  public static String quote(String text) {
    String start =
        text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text;
    return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
  }

  /** Without byte-order marks, zero-width spaces and DOS's end mark, and with plain spaces. */
  public static String decode(Path file, byte[] bytes) {
    return decode(file, bytes, "is neither text nor MIDI");
  }

  private static String decode(Path file, byte[] bytes, String ifBinary) {
    String text = new String(bytes, charset(bytes));
    if (text.indexOf(0) >= 0) {
      throw new BadInputException(
          file, text.startsWith("PK") ? "is a workbook or an archive; save it as CSV" : ifBinary);
    }
    return plain(text);
  }

  private static String plain(String text) {
    return text.replace(MARK, "")
        .replace("\u200B", "")
        .replace("\u001A", "")
        .replace('\u00A0', ' ')
        .replace('\u202F', ' ');
  }

  /** The same, but what is not UTF-8 is taken as Windows' Western code page. */
  public static String decodeAny(Path file, byte[] bytes) {
    String text = decode(file, bytes, "holds a NUL byte, so it is not text");
    return text.indexOf(UNDECODED) < 0 || !charset(bytes).equals(StandardCharsets.UTF_8)
        ? text
        : plain(new String(bytes, Charset.forName("windows-1252", StandardCharsets.ISO_8859_1)));
  }

  private static Charset charset(byte[] bytes) {
    for (Charset charset : MARKED) {
      byte[] mark = MARK.getBytes(charset);
      if (bytes.length >= mark.length
          && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
        return charset;
      }
    }
    // Digits and line ends leave a zero in every second byte of UTF-16.
    int length = Math.min(bytes.length, SNIFFED_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > length / 8) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    Matcher declared =
        DECLARATION.matcher(new String(bytes, 0, length, StandardCharsets.ISO_8859_1));
    // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
    return declared.lookingAt() && !declared.group(1).regionMatches(true, 0, "utf", 0, 3)
        ? Charset.forName(declared.group(1), StandardCharsets.UTF_8)
        : StandardCharsets.UTF_8;
  }
}
