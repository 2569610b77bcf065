package io.drumfactor.engine.kit;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The names that people and data sets give to drums. */
public final class DrumNames {
  private DrumNames() {}

  /**
   * Our label for a name, such as {@code hihat-open} for "Open HH", or null if it is none of the
   * five drums.
   */
  public static @Nullable String standard(String name) {
    return Drum.of(name) == null ? null : name.toLowerCase(Locale.ROOT);
  }
}
