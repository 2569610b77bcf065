package io.drumfactor.engine.picker;

import io.drumfactor.engine.kit.Drum;
import io.drumfactor.engine.kit.DrumNames;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The sounds whose activations the picker sees. */
public enum Slot {
  KICK,
  SNARE,
  HIHAT,
  HIHAT_OPEN,
  TOM_HIGH,
  TOM_LOW,
  CYMBAL_RIDE,
  CYMBAL_CRASH;

  public static final List<Slot> ALL = List.of(values());

  @SuppressWarnings("EnumOrdinal")
  int index() {
    return ordinal();
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Drum drum() {
    return Objects.requireNonNull(Drum.of(label()));
  }

  /**
   * The built-in template that comes nearest to a label, or null for a sound that the picker has
   * never heard.
   */
  public static @Nullable Slot nearest(String label) {
    Voice voice = Voice.of(label);
    return voice == null ? null : of(voice.isDrum() ? label : voice.nearest().label());
  }

  /** The slot of a kit's label, or null for a sound that is none of the five drums. */
  public static @Nullable Slot of(String label) {
    String standard = DrumNames.standard(label);
    if (standard == null) {
      return null;
    }
    Slot nearest = null;
    for (Slot slot : ALL) {
      if (slot.label().equals(standard) || (nearest == null && slot.drum() == Drum.of(standard))) {
        nearest = slot;
      }
    }
    return nearest;
  }
}
