package io.drumfactor.engine.io.score;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.io.text.Text;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line of a file: reads the values on it, and words what is wrong with them. */
public record Place(Path file, int line) {
  static final String NO_LABEL = "hit";

  /** IDMT-SMT-Drums has first hits a fraction of a millisecond before 0. */
  private static final double NEARLY_ZERO_SECONDS = 0.005;

  private static final int LONGEST_LABEL = 255;

  private static final String DECIMAL = "(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][+-]?\\d{1,3})?";
  private static final Pattern NUMBER = Pattern.compile("[+-]?" + DECIMAL);

  /** Seconds, perhaps after hours and minutes, and perhaps with their unit. */
  static final Pattern TIME =
      Pattern.compile(
          "([+\u2212-]?)(?:(?:(\\d{1,3}):)?(\\d{1,4}):)?(" + DECIMAL + ")(?: ?s(?:ec)?\\b)?");

  /** Such as 1,234.5 or 1 234,5, where the decimals show which mark groups the digits. */
  private static final Pattern GROUPED =
      Pattern.compile("(\\d{1,3})([., '])(\\d{3})(?!\\2)([.,]\\d+)");

  static boolean isTime(String cell) {
    return time(cell).matches();
  }

  private static Matcher time(String cell) {
    Matcher grouped = GROUPED.matcher(cell);
    return TIME.matcher(grouped.matches() ? grouped.replaceFirst("$1$3$4") : cell);
  }

  /** With a decimal point or comma. NaN for anything else. */
  static double number(String cell) {
    return NUMBER.matcher(cell).matches() ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
  }

  double seconds(String cell, double unitsPerSecond) {
    Matcher time = time(cell);
    if (!time.matches()) {
      throw fault(cell.isEmpty() ? "the time is missing" : Text.quote(cell) + " is not a time");
    }
    double minutes = 0;
    for (int group = 2; group <= 3; group++) {
      minutes = 60 * minutes + (time.group(group) == null ? 0 : number(time.group(group)));
    }
    double seconds = 60 * minutes + number(time.group(4)) / unitsPerSecond;
    if (!time.group(1).isEmpty() && !time.group(1).equals("+")) {
      if (seconds > NEARLY_ZERO_SECONDS) {
        throw fault("the time " + Text.quote(cell) + " is negative");
      }
      return 0;
    }
    if (seconds > ScoreFile.MOST_SECONDS) {
      throw fault(
          "the time " + Text.quote(cell) + " is beyond " + ScoreFile.MOST_SECONDS + " seconds");
    }
    return seconds;
  }

  String label(String cell) {
    if (cell.indexOf(Text.UNDECODED) >= 0) {
      throw fault("the label " + Text.quote(cell) + " is in an unknown encoding; save it as UTF-8");
    }
    if (cell.length() > LONGEST_LABEL || cell.chars().anyMatch(Character::isISOControl)) {
      throw fault("the label " + Text.quote(cell) + " is too long or holds a control character");
    }
    return cell.isBlank() ? NO_LABEL : cell;
  }

  /** A value of MIDI's, from {@code least} to 127. */
  int midiValue(String name, String cell, int least) {
    double value = number(cell);
    if (!(value >= least && value <= 127)) {
      throw fault("the " + name + " must be from " + least + " to 127, not " + Text.quote(cell));
    }
    return (int) Math.round(value);
  }

  BadInputException fault(String cause) {
    return new BadInputException(file, "line " + line + ": " + cause);
  }
}
