package io.drumfactor.engine.picker;

import java.util.Locale;

/**
 * The picker's outputs after the voices. Each says, at a hit of its voice, whether the hit is of
 * this kind.
 */
public enum Variant {
  HIHAT_OPEN,
  HIHAT_PEDAL,
  CYMBAL_CRASH;

  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return Voice.ALL.size() + ordinal();
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
