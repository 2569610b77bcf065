package io.drumfactor.engine.rhythm.beats;

import io.drumfactor.engine.Metre;

/** The note by which a metre is tracked. */
public enum Pulse {
  EIGHTH(12),
  QUARTER(24),
  DOTTED_QUARTER(36);

  /**
   * The steps of a quarter note. Both a thirty-second and a sixteenth's triplet are whole steps.
   */
  public static final int QUARTER_STEPS = 24;

  private final int steps;

  Pulse(int steps) {
    this.steps = steps;
  }

  public static Pulse of(Metre metre) {
    if (metre.unit() != 8) {
      return QUARTER;
    }
    return metre.count() > 3 && metre.count() % 3 == 0 ? DOTTED_QUARTER : EIGHTH;
  }

  /** How many fill a bar. */
  static int inBar(Metre metre) {
    return 4 * QUARTER_STEPS * metre.count() / metre.unit() / of(metre).steps;
  }

  public int steps() {
    return steps;
  }

  public double quarters() {
    return (double) steps / QUARTER_STEPS;
  }
}
