package io.drumfactor.engine.io.text;

import java.util.regex.Pattern;

/** Keeps a text from running as a formula, or from splitting its row, in a spreadsheet. */
public final class CsvCells {
  /** What a spreadsheet would run, and what would be mistaken for that with its guard on. */
  private static final Pattern FORMULA = Pattern.compile("['\\s]*+[=+@-]");

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;#\\t\\r\\n]");

  private CsvCells() {}

  /** A text as a cell of any CSV file that a spreadsheet may open. */
  public static String guarded(String label) {
    String text = FORMULA.matcher(label).lookingAt() ? "'" + label : label;
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  /** The text without the apostrophe that kept it from running as a formula. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}
