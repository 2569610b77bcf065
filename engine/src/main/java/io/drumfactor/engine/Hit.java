package io.drumfactor.engine;

import java.util.Comparator;

/**
 * One stroke on one drum.
 *
 * @param seconds the time of its attack, from the start of the input
 * @param label the drum, such as {@code kick} or {@code hihat-open}
 * @param velocity its strength as in MIDI, from 1 to 127
 */
public record Hit(double seconds, String label, int velocity) {
  /** By time, and then by label. */
  public static final Comparator<Hit> IN_ORDER =
      (one, other) -> {
        int byTime = Double.compare(one.seconds, other.seconds);
        return byTime != 0 ? byTime : one.label.compareTo(other.label);
      };

  /** Checks each part. */
  public Hit {
    if (!Double.isFinite(seconds) || label.isBlank() || velocity < 1 || velocity > 127) {
      throw new IllegalArgumentException(
          "a hit needs a finite time, a label and a velocity from 1 to 127, not "
              + seconds
              + ", '"
              + label
              + "', "
              + velocity);
    }
  }
}
