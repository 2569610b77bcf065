package io.drumfactor.engine.label;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Our own labels, in the order in which a kit is listed, each with its General MIDI note. */
public enum Label {
  KICK(36),
  SNARE(38),
  HIHAT(42),
  HIHAT_OPEN(46),
  HIHAT_PEDAL(44),
  TOM(47),
  TOM_LOW(45),
  TOM_MID(47),
  TOM_HIGH(50),
  CYMBAL(49),
  CYMBAL_RIDE(51),
  CYMBAL_CRASH(49),
  SIDE_STICK(37),
  CLAP(39),
  COWBELL(56),
  TAMBOURINE(54);

  private final int note;
  private final String text = name().toLowerCase(Locale.ROOT).replace('_', '-');

  Label(int note) {
    this.note = note;
  }

  public int note() {
    return note;
  }

  /** As it is written, such as {@code hihat-open}. */
  public String text() {
    return text;
  }

  /** The one that is written just so, or null. */
  public static @Nullable Label of(@Nullable String text) {
    for (Label label : values()) {
      if (label.text.equals(text)) {
        return label;
      }
    }
    return null;
  }

  public static List<String> texts(Label... labels) {
    List<String> texts = new ArrayList<>();
    for (Label label : labels) {
      texts.add(label.text);
    }
    return List.copyOf(texts);
  }
}
