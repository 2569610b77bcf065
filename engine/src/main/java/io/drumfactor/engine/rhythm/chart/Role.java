package io.drumfactor.engine.rhythm.chart;

import io.drumfactor.engine.label.Drum;
import io.drumfactor.engine.label.DrumNames;
import io.drumfactor.engine.label.Label;

/** What a label does in a groove. */
enum Role {
  KICK(1),
  PEDAL(0.5),
  SNARE(1),
  TOM(0.8),
  CRASH(0.8),
  RIDE(0.6),
  HIHAT(0.4),
  /** A clap or a side stick, which beside a snare is mostly that snare's own sound. */
  BACKBEAT(0.35),
  PERCUSSION(0.3);

  /** How far a stroke of it is believed, beside another that is as loud. */
  final double trust;

  Role(double trust) {
    this.trust = trust;
  }

  static Role of(String label) {
    String standard = DrumNames.label(label);
    Label own = Label.of(standard);
    Drum drum = standard == null ? null : Drum.of(standard);
    if (drum == null) {
      return own == Label.CLAP || own == Label.SIDE_STICK ? BACKBEAT : PERCUSSION;
    }
    return switch (drum) {
      case KICK -> KICK;
      case SNARE -> SNARE;
      case TOM -> TOM;
      case HIHAT -> own == Label.HIHAT_PEDAL ? PEDAL : HIHAT;
      case CYMBAL -> own == Label.CYMBAL_RIDE ? RIDE : CRASH;
    };
  }

  boolean isFoot() {
    return this == KICK || this == PEDAL;
  }

  /** Whether its strokes are often missed or imagined, however loud they are said to be. */
  boolean isDoubtful() {
    return this != KICK && this != SNARE && this != TOM && this != CRASH;
  }
}
