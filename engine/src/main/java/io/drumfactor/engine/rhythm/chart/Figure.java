package io.drumfactor.engine.rhythm.chart;

/**
 * A note or a rest of one voice, without its drums.
 *
 * @param start in steps from its pulse
 * @param length in steps. A triplet's is 8 or 4
 */
record Figure(int start, int length, boolean rest) {
  boolean isTriplet() {
    return length % 3 != 0;
  }

  boolean opensTriplet() {
    return isTriplet() && start % (3 * length) == 0;
  }

  boolean closesTriplet() {
    return isTriplet() && (start + length) % (3 * length) == 0;
  }

  boolean isDotted() {
    return length % 9 == 0;
  }

  /** 1 for an eighth, 2 for a sixteenth and so on; 0 for a quarter, and -1 for a half. */
  int flags() {
    int plain = isTriplet() ? length * 3 / 2 : isDotted() ? length * 2 / 3 : length;
    return 3 - Integer.numberOfTrailingZeros(plain / 3);
  }
}
