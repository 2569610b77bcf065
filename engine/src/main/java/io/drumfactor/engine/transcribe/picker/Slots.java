package io.drumfactor.engine.transcribe.picker;

import io.drumfactor.engine.label.Drum;
import io.drumfactor.engine.label.DrumNames;
import io.drumfactor.engine.label.Label;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sounds whose activations the picker sees, which are those of the built-in kit. */
public final class Slots {
  public static final List<String> ALL =
      Label.texts(
          Label.KICK,
          Label.SNARE,
          Label.HIHAT,
          Label.HIHAT_OPEN,
          Label.TOM_HIGH,
          Label.TOM_LOW,
          Label.CYMBAL_RIDE,
          Label.CYMBAL_CRASH);

  private Slots() {}

  /** The one that comes nearest to a label, or null for a sound that the picker has never heard. */
  public static @Nullable String nearest(String label) {
    Voice voice = Voice.of(label);
    return voice == null ? null : of(voice.isDrum() ? label : voice.nearest().label());
  }

  /** The slot of a kit's label, or null for a sound that is none of the five drums. */
  public static @Nullable String of(String label) {
    String standard = DrumNames.standard(label);
    if (standard == null || ALL.contains(standard)) {
      return standard;
    }
    return ALL.stream().filter(slot -> Drum.of(slot) == Drum.of(standard)).findFirst().orElse(null);
  }
}
