package io.drumfactor.engine.io.table;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of file that hold a matrix. */
public enum Format {
  NPY,
  NPZ,
  MAT,
  HDF5,
  MATRIX_MARKET,
  TEXT,
  WORKBOOK;

  /** How much of a file's start tells its kind. */
  static final int HEAD_BYTES = 4096;

  private static final Pattern ARCHIVE = Pattern.compile("(?s)PK\3\4.{26,200}?\\.npy");
  private static final Pattern BANNER =
      Pattern.compile("(?i)(\u00EF\u00BB\u00BF)?\\s*%+ ?MatrixMarket");

  /** By a file's first bytes, or else by its name. Null if neither is a matrix's. */
  static @Nullable Format of(byte[] head, String fileName) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    if (start.startsWith("\u0093NUMPY")) {
      return NPY;
    } else if (ARCHIVE.matcher(start).lookingAt()) {
      return NPZ;
    } else if (start.startsWith("MATLAB 7.3") || start.startsWith("\u0089HDF")) {
      return HDF5;
    } else if (start.startsWith("\0\1IM", 124) || start.startsWith("MATLAB 5")) {
      return MAT;
    } else if (BANNER.matcher(start).lookingAt()) {
      return MATRIX_MARKET;
    }
    return ofText(start, ofName(fileName));
  }

  private static @Nullable Format ofText(String start, @Nullable Format named) {
    // Raw audio may have any name, but no text has such bytes.
    boolean binary = start.chars().anyMatch(letter -> letter > 0 && letter < '\t');
    boolean marked = start.startsWith("\u00FF\u00FE") || start.startsWith("\u00FE\u00FF");
    if (named != null) {
      return named == TEXT && binary && !marked && !start.startsWith("PK") ? null : named;
    }
    long digits = start.chars().filter(letter -> letter >= '0' && letter <= '9').count();
    return !binary && 4 * digits > start.length() && start.contains("\n") ? TEXT : null;
  }

  /** By its extension alone, which ".gz" may follow. */
  public static @Nullable Format ofName(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    name = name.endsWith(".gz") ? name.substring(0, name.length() - 3) : name;
    return switch (name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "") {
      case "npy" -> NPY;
      case "npz" -> NPZ;
      case "mat" -> MAT;
      case "h5", "hdf5" -> HDF5;
      case "mtx", "mm" -> MATRIX_MARKET;
      case "csv", "tsv", "tab", "txt", "dat" -> TEXT;
      case "xlsx", "xls", "ods" -> WORKBOOK;
      default -> null;
    };
  }
}
