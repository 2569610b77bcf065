package io.drumfactor.engine.rhythm.chart;

import io.drumfactor.engine.Hit;
import org.jspecify.annotations.Nullable;

/**
 * A hit as it is written.
 *
 * @param grace the first stroke of a flam
 */
public record Note(int step, Hit hit, @Nullable Hit grace, Force force) {
  /** Beside the same drum's strokes nearby. */
  public enum Force {
    GHOST,
    PLAIN,
    ACCENT
  }

  String label() {
    return hit.label();
  }

  Note at(int otherStep) {
    return new Note(otherStep, hit, grace, force);
  }

  Note as(String label, Force otherForce) {
    return new Note(step, new Hit(hit.seconds(), label, hit.velocity()), grace, otherForce);
  }
}
