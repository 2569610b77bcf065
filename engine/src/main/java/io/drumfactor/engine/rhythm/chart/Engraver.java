package io.drumfactor.engine.rhythm.chart;

import io.drumfactor.engine.rhythm.beats.Pulse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes one voice's pulse as notes and rests. A drum has no length, so each note lasts until the
 * next or the end of its pulse, and nothing is ever tied.
 */
final class Engraver {
  private static final int EIGHTH = Pulse.EIGHTH.steps();
  private static final int THIRTY_SECOND = 3;

  /** From the dotted quarter down to the thirty-second. */
  private static final int[] LENGTHS = {36, 24, 18, 12, 9, 6, 3};

  private final long struck;
  private final List<Figure> figures = new ArrayList<>();

  private Engraver(long struck) {
    this.struck = struck;
  }

  /** {@code struck} has a bit for each step that holds a note. */
  static List<Figure> figures(long struck, Pulse pulse) {
    Engraver engraver = new Engraver(struck);
    if (engraver.fits(0, pulse.steps(), THIRTY_SECOND)) {
      engraver.plain(0, pulse.steps());
    } else if (pulse == Pulse.QUARTER && engraver.fits(0, pulse.steps(), pulse.steps() / 3)) {
      engraver.triplet(0, pulse.steps() / 3);
    } else {
      for (int from = 0; from < pulse.steps(); from += EIGHTH) {
        if (engraver.fits(from, from + EIGHTH, THIRTY_SECOND)) {
          engraver.plain(from, from + EIGHTH);
        } else {
          engraver.triplet(from, EIGHTH / 3);
        }
      }
    }
    return engraver.figures;
  }

  /** Whether each eighth of a pulse with these steps divides in only one way. */
  static boolean canWrite(long struck, int steps) {
    Engraver engraver = new Engraver(struck);
    boolean byEighths = true;
    for (int from = 0; from < steps; from += EIGHTH) {
      byEighths &=
          engraver.fits(from, from + EIGHTH, THIRTY_SECOND)
              || engraver.fits(from, from + EIGHTH, EIGHTH / 3);
    }
    return byEighths;
  }

  private boolean isStruck(int step) {
    return (struck >> step & 1) != 0;
  }

  private boolean fits(int from, int to, int unit) {
    for (int step = from; step < to; step++) {
      if (isStruck(step) && step % unit != 0) {
        return false;
      }
    }
    return true;
  }

  private void triplet(int from, int unit) {
    for (int step = from; step < from + 3 * unit; step += unit) {
      figures.add(new Figure(step, unit, !isStruck(step)));
    }
  }

  private void plain(int from, int to) {
    int step = from;
    while (step < to) {
      int next = step + THIRTY_SECOND;
      while (next < to && !isStruck(next)) {
        next += THIRTY_SECOND;
      }
      int length = longest(step, next - step);
      figures.add(new Figure(step, length, !isStruck(step)));
      step += length;
    }
  }

  /** A rest starts only where its own length would, so that the eye finds the eighths. */
  private int longest(int step, int room) {
    for (int length : LENGTHS) {
      boolean aligned = step == 0 || (length % 9 != 0 && step % length == 0);
      if (length <= room && (aligned || (isStruck(step) && (length == room || step % 6 == 0)))) {
        return length;
      }
    }
    return THIRTY_SECOND;
  }

  /** MusicXML's word for a note's beam at a level from 1, or null if it has none. */
  static @Nullable String beam(List<Figure> figures, int index, int level) {
    int before = neighbourFlags(figures, index, -1);
    int after = neighbourFlags(figures, index, 1);
    if (figures.get(index).flags() < level || (before < 1 && after < 1)) {
      return null;
    } else if (before >= level) {
      return after >= level ? "continue" : "end";
    } else if (after >= level) {
      return "begin";
    }
    return before < 1 ? "forward hook" : "backward hook";
  }

  /** Those of the nearest note on one side. A beam passes over rests. */
  private static int neighbourFlags(List<Figure> figures, int index, int direction) {
    for (int i = index + direction; i >= 0 && i < figures.size(); i += direction) {
      if (!figures.get(i).rest()) {
        return figures.get(i).flags();
      }
    }
    return 0;
  }
}
