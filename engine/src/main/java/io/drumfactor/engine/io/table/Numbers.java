package io.drumfactor.engine.io.table;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Numbers as programs and spreadsheets write them, with a decimal point or a decimal comma. */
final class Numbers {
  private static final Set<String> MISSING =
      Set.of(
          "", "na", "nan", "-nan", "n/a", "#n/a", "#na", "<na>", "null", "none", "missing", "?",
          ".", "-", "--");

  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' \u2019])\\d{3}(?:\\1\\d{3})*+(?:[.,]\\d++)?");

  /** Up to these, both a whole number and a power of ten are exact in a double. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] TENS = new double[23];

  static {
    Arrays.setAll(TENS, power -> Math.pow(10, power));
  }

  private Numbers() {}

  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** With either decimal mark. */
  static boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell, '.')) || !Double.isNaN(parse(cell, ','));
  }

  static boolean isText(String cell) {
    return !isMissing(cell) && !isNumber(cell);
  }

  /** NaN unless it is a number with this decimal mark. It may group its thousands. */
  static double parse(String cell, char mark) {
    double value = plain(cell, mark);
    if (!Double.isNaN(value) || cell.isEmpty()) {
      return value;
    } else if (cell.endsWith("%")) {
      return grouped(cell.substring(0, cell.length() - 1).strip(), mark) / 100;
    }
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "true" -> 1;
      case "false" -> 0;
      case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> grouped(cell.replace('\u2212', '-'), mark);
    };
  }

  private static double grouped(String cell, char mark) {
    var groups = GROUPED.matcher(cell);
    boolean hasGroups = groups.matches() && groups.group(1).charAt(0) != mark;
    int lastGroup = hasGroups ? cell.lastIndexOf(groups.group(1)) : 0;
    boolean whole =
        hasGroups && (cell.length() == lastGroup + 4 || cell.indexOf(mark) == lastGroup + 4);
    return plain(whole ? cell.replace(groups.group(1), "") : cell, mark);
  }

  /** A sign, digits and an exponent, or else NaN. Digits beyond a double's are passed over. */
  static double plain(String cell, char mark) {
    int at = cell.startsWith("-") || cell.startsWith("+") ? 1 : 0;
    long digits = 0;
    int seen = 0, kept = 0, exponent = 0;
    boolean fraction = false;
    for (; at < cell.length(); at++) {
      char letter = cell.charAt(at);
      if (letter == mark && !fraction) {
        fraction = true;
      } else if (letter < '0' || letter > '9') {
        break;
      } else if (kept < EXACT_DIGITS) {
        digits = 10 * digits + (letter - '0');
        kept += digits == 0 ? 0 : 1;
        exponent -= fraction ? 1 : 0;
        seen++;
      } else {
        exponent += fraction ? 0 : 1;
      }
    }
    double value = seen == 0 ? Double.NaN : scaled(digits, exponent + exponent(cell, at));
    return cell.startsWith("-") ? -value : value;
  }

  /** What follows the digits: 0 for nothing, and NaN for anything but an exponent. */
  private static double exponent(String cell, int from) {
    if (from == cell.length()) {
      return 0;
    }
    boolean down = cell.startsWith("-", from + 1);
    int at = from + (down || cell.startsWith("+", from + 1) ? 2 : 1);
    double power = (cell.charAt(from) | ' ') == 'e' && at < cell.length() ? 0 : Double.NaN;
    for (; at < cell.length(); at++) {
      int digit = cell.charAt(at) - '0';
      power = digit >= 0 && digit <= 9 ? 10 * power + digit : Double.NaN;
    }
    return down ? -power : power;
  }

  private static double scaled(long digits, double exponent) {
    if (!(Math.abs(exponent) < TENS.length)) {
      return digits * Math.pow(10, Math.clamp(exponent, -400, 300));
    }
    return exponent < 0 ? digits / TENS[(int) -exponent] : digits * TENS[(int) exponent];
  }
}
