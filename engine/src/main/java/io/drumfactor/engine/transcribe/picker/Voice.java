package io.drumfactor.engine.transcribe.picker;

import io.drumfactor.engine.label.Drum;
import io.drumfactor.engine.label.DrumNames;
import io.drumfactor.engine.label.Label;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the picker can name, in the order of its outputs. */
public enum Voice {
  KICK(Drum.KICK),
  SNARE(Drum.SNARE),
  HIHAT(Drum.HIHAT),
  TOM(Drum.TOM),
  CYMBAL(Drum.CYMBAL),
  CLAP(Drum.SNARE),
  SIDE_STICK(Drum.SNARE),
  COWBELL(Drum.SNARE),
  TAMBOURINE(Drum.HIHAT);

  public static final List<Voice> ALL = List.of(values());

  private final Drum nearest;

  Voice(Drum nearest) {
    this.nearest = nearest;
  }

  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Every voice's label, in order. */
  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Voice voice : ALL) {
      names.add(voice.label());
    }
    return names;
  }

  /** Its own kind of drum, or the one whose built-in templates come nearest to it. */
  public Drum nearest() {
    return nearest;
  }

  /** Whether it is one of the five kinds of drum. */
  public boolean isDrum() {
    return name().equals(nearest.name());
  }

  /** Every label that the picker gives it, the plainest first. */
  public List<String> labels() {
    return switch (this) {
      case HIHAT -> Label.texts(Label.HIHAT, Label.HIHAT_OPEN, Label.HIHAT_PEDAL);
      case TOM -> Label.texts(Label.TOM_MID, Label.TOM_LOW, Label.TOM_HIGH);
      case CYMBAL -> Label.texts(Label.CYMBAL_RIDE, Label.CYMBAL_CRASH);
      default -> List.of(label());
    };
  }

  /** The voices that it is easily taken for. */
  public List<Voice> rivals() {
    return switch (this) {
      case KICK -> List.of(TOM);
      case SNARE -> List.of(TOM, CLAP, SIDE_STICK);
      case HIHAT -> List.of(CYMBAL, TAMBOURINE);
      case TOM -> List.of(KICK, SNARE);
      case CYMBAL -> List.of(HIHAT, COWBELL, TAMBOURINE);
      case CLAP -> List.of(SNARE, SIDE_STICK);
      case SIDE_STICK -> List.of(SNARE, CLAP, COWBELL);
      case COWBELL -> List.of(SIDE_STICK, CYMBAL);
      case TAMBOURINE -> List.of(HIHAT, CYMBAL);
    };
  }

  /** The voice that a name stands for, or null for a sound that the picker has never heard. */
  public static @Nullable Voice of(String name) {
    String label = DrumNames.label(name);
    for (Voice voice : ALL) {
      if (label != null && (label + "-").startsWith(voice.label() + "-")) {
        return voice;
      }
    }
    return null;
  }
}
