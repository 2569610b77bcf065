package io.drumfactor.bench.sounds;

import java.util.Locale;

/** What a single hit is a sound of. */
public enum SoundClass {
  KICK,
  SNARE,
  SNARE_STICK,
  HIHAT,
  HIHAT_PEDAL,
  HIHAT_OPEN,
  TOM_HIGH,
  TOM_LOW,
  CYMBAL_RIDE,
  CYMBAL_CRASH,
  /** Claps, bells and hand percussion. */
  OTHER;

  /** The name of its folder, such as {@code hihat-open}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
