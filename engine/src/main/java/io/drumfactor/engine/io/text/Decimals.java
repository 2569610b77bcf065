package io.drumfactor.engine.io.text;

/** Writes numbers the same in every locale, and without the slow start of a Formatter. */
public final class Decimals {
  private Decimals() {}

  /** With so many places after the point. */
  public static String fixed(double value, int places) {
    double scaled = Math.abs(value) * Math.pow(10, places);
    if (!(scaled < 1e15)) {
      return Double.toString(value);
    }
    long rounded = Math.round(scaled);
    StringBuilder text = new StringBuilder().append(rounded);
    text.insert(0, "0".repeat(Math.max(0, places + 1 - text.length())));
    if (places > 0) {
      text.insert(text.length() - places, '.');
    }
    return (value < 0 && rounded > 0 ? "-" : "") + text;
  }
}
