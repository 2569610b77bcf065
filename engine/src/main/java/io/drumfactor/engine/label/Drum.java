package io.drumfactor.engine.label;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The five kinds of drum. A label is a kind, with an optional variant after a hyphen. */
public enum Drum {
  KICK,
  SNARE,
  HIHAT,
  TOM,
  CYMBAL;

  /** Its row wherever there is one for each drum. */
  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }

  /** Whether it is a hi-hat or a cymbal. */
  public boolean isMetal() {
    return this == HIHAT || this == CYMBAL;
  }

  /** The label without a variant. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The kind of a label such as {@code hihat-open}, or null for any other sound. */
  public static @Nullable Drum of(String label) {
    String lowerCase = label.toLowerCase(Locale.ROOT);
    for (Drum drum : values()) {
      if (lowerCase.equals(drum.label()) || lowerCase.startsWith(drum.label() + "-")) {
        return drum;
      }
    }
    return null;
  }
}
