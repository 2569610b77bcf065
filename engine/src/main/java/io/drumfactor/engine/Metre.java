package io.drumfactor.engine;

/**
 * A time signature, such as 3/4. Six, nine, twelve or fifteen eighths are compound time, whose beat
 * is a dotted quarter note.
 *
 * @param count the upper number, from 2 to 15
 * @param unit the lower number: 2, 4 or 8
 */
public record Metre(int count, int unit) {
  /** Checks both numbers. */
  public Metre {
    if (count < 2 || count > 15 || (unit != 2 && unit != 4 && unit != 8)) {
      throw refusal(count + "/" + unit);
    }
  }

  /**
   * From text such as {@code 6/8}.
   *
   * @throws IllegalArgumentException if it is no such metre
   */
  public static Metre parse(String text) {
    String[] numbers = text.strip().split("\\s*/\\s*", -1);
    if (numbers.length != 2 || !numbers[0].matches("\\d{1,3}") || !numbers[1].matches("\\d{1,3}")) {
      throw refusal(text);
    }
    return new Metre(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
  }

  private static IllegalArgumentException refusal(String text) {
    return new IllegalArgumentException(
        "a metre is 2 to 15 over 2, 4 or 8, such as 3/4 or 6/8, not '" + text + "'");
  }

  @Override
  public String toString() {
    return count + "/" + unit;
  }
}
