package io.drumfactor.bench.picker;

import io.drumfactor.bench.sounds.Label;
import io.drumfactor.engine.kit.Drum;
import io.drumfactor.engine.picker.Slot;
import io.drumfactor.engine.score.MidiNote;
import io.drumfactor.engine.score.MidiReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is played in one clip: a drummer's groove or a programmed beat, rearranged at random. */
final class Performance {
  private static final int SOFTEST_VELOCITY = 22;

  /** Two strokes of one kind that are nearer than this are heard as one. */
  private static final double FLAM_SECONDS = 0.028;

  private static final Map<Label, List<Integer>> ROLAND_NOTES =
      Map.of(
          Label.KICK, List.of(36),
          Label.SNARE, List.of(37, 38, 40),
          Label.HIHAT, List.of(22, 42),
          Label.HIHAT_PEDAL, List.of(44),
          Label.HIHAT_OPEN, List.of(26, 46),
          Label.TOM_HIGH, List.of(47, 48, 50),
          Label.TOM_LOW, List.of(43, 45, 58),
          Label.CYMBAL_RIDE, List.of(51, 53, 59),
          Label.CYMBAL_CRASH, List.of(49, 52, 55, 57));

  private static final List<Label> TIMEKEEPERS =
      List.of(
          Label.HIHAT,
          Label.HIHAT,
          Label.HIHAT,
          Label.HIHAT,
          Label.HIHAT,
          Label.HIHAT,
          Label.HIHAT_OPEN,
          Label.HIHAT_OPEN,
          Label.HIHAT_OPEN,
          Label.CYMBAL_RIDE,
          Label.CYMBAL_RIDE,
          Label.CYMBAL_RIDE);

  private Performance() {}

  /** {@code strength} runs from 0 to 1, as a velocity does from 0 to 127. */
  record Note(double seconds, Label label, double strength) {
    /** Null for a sound that the picker is to pass over. */
    @Nullable Drum drum() {
      return label == Label.SNARE_STICK ? null : Drum.of(label.toString());
    }
  }

  static boolean isMetal(Label label) {
    return Drum.of(label.toString()) == Drum.HIHAT || Drum.of(label.toString()) == Drum.CYMBAL;
  }

  /** A MIDI file in Roland's note map. */
  static List<Note> read(Path groove) {
    List<Note> notes = new ArrayList<>();
    for (MidiNote note : MidiReader.notes(groove)) {
      ROLAND_NOTES.forEach(
          (label, numbers) -> {
            if (numbers.contains(note.number()) && note.velocity() >= SOFTEST_VELOCITY) {
              notes.add(new Note(note.seconds(), label, note.velocity() / 127.0));
            }
          });
    }
    return notes;
  }

  /**
   * Notes in time order. They may begin before 0, so that a clip starts in the middle of a sound.
   */
  static List<Note> compose(List<List<Note>> grooves, double seconds, Dice dice) {
    List<Note> source =
        dice.chance(0.52)
            ? excerpt(dice.pick(grooves), seconds + 2, dice)
            : dice.chance(0.65) ? beat(seconds + 2, dice) : scatter(seconds + 2, dice);
    Map<Label, Label> swaps = new EnumMap<>(Label.class);
    if (dice.chance(0.3)) {
      swaps.put(dice.chance(0.7) ? Label.HIHAT : Label.CYMBAL_RIDE, dice.pick(TIMEKEEPERS));
    }
    if (dice.chance(0.06)) {
      swaps.put(Label.SNARE, dice.pick(List.of(Label.TOM_HIGH, Label.TOM_LOW, Label.SNARE_STICK)));
    }
    double dynamics = dice.between(0.45, 1.25);
    double start = source.isEmpty() ? 0 : source.getFirst().seconds();
    start += dice.chance(0.5) ? 1.5 : dice.chance(0.5) ? 0 : -dice.scale(0.01, 3);
    List<Note> notes = new ArrayList<>();
    Map<Drum, Double> last = new EnumMap<>(Drum.class);
    for (Note played : source) {
      Note note =
          new Note(
              played.seconds() - start,
              swaps.getOrDefault(played.label(), played.label()),
              Math.pow(played.strength(), dynamics));
      Drum drum = note.drum();
      if (note.seconds() < seconds
          && (drum == null || note.seconds() - last.getOrDefault(drum, -9.0) > FLAM_SECONDS)) {
        notes.add(note);
        if (drum != null) {
          last.put(drum, note.seconds());
        }
      }
    }
    return notes;
  }

  /** Often all the notes; at times only those of some drums, or none. */
  static List<Note> thin(List<Note> notes, Dice dice) {
    List<Note> kept = new ArrayList<>(notes);
    if (dice.chance(0.22)) {
      for (Drum drum : Drum.values()) {
        if (dice.chance(0.5)) {
          kept.removeIf(note -> note.drum() == drum);
        }
      }
    }
    if (dice.chance(0.07)) {
      kept.removeIf(note -> note.drum() == Drum.HIHAT || note.label() == Label.CYMBAL_RIDE);
    }
    if (dice.chance(0.4)) {
      kept.removeIf(note -> note.label() == Label.HIHAT_PEDAL);
    }
    if (dice.chance(0.1)) {
      keepUnison(kept, dice);
    }
    if (dice.chance(0.05)) {
      double share = dice.scale(0.03, 0.4);
      kept.removeIf(note -> !dice.chance(share));
    }
    return kept;
  }

  /**
   * One drum alone, or always with a second: nothing but the sound itself then tells that there are
   * two.
   */
  private static void keepUnison(List<Note> notes, Dice dice) {
    Label lead = dice.chance(0.65) ? Label.KICK : Label.SNARE;
    notes.removeIf(note -> note.label() != lead);
    if (dice.chance(0.6)) {
      Label second =
          dice.pick(
              List.of(
                  Label.HIHAT,
                  Label.HIHAT,
                  Label.HIHAT,
                  Label.HIHAT,
                  Label.HIHAT_OPEN,
                  Label.CYMBAL_RIDE));
      double looseness = dice.chance(0.6) ? 0 : 0.006;
      notes.addAll(
          notes.stream()
              .map(note -> new Note(note.seconds() + dice.normal(looseness), second, 1))
              .toList());
      notes.sort(Comparator.comparingDouble(Note::seconds));
    }
  }

  private static List<Note> excerpt(List<Note> groove, double seconds, Dice dice) {
    double stretch = dice.scale(0.8, 1.3);
    double from =
        groove.isEmpty()
            ? 0
            : dice.between(0, Math.max(0, groove.getLast().seconds() * stretch - seconds));
    return groove.stream()
        .map(note -> new Note(note.seconds() * stretch - from, note.label(), note.strength()))
        .filter(note -> note.seconds() >= 0 && note.seconds() < seconds)
        .toList();
  }

  /** Any drums on any steps, so that each is known by its sound, and not by its usual place. */
  private static List<Note> scatter(double seconds, Dice dice) {
    double step = dice.scale(0.11, 0.4);
    List<Note> notes = new ArrayList<>();
    for (Slot slot : Slot.ALL) {
      Label label = Label.valueOf(slot.name());
      double density =
          dice.chance(slot.drum() == Drum.CYMBAL ? 0.3 : 0.5) ? dice.between(0.08, 0.4) : 0;
      for (int i = 0; i * step < seconds; i++) {
        if (dice.chance(density)) {
          notes.add(new Note(i * step, label, dice.between(0.55, 1)));
        }
      }
    }
    notes.sort(Comparator.comparingDouble(Note::seconds));
    return notes;
  }

  /** A backbeat under a timekeeper, with crashes and fills. */
  private static List<Note> beat(double seconds, Dice dice) {
    double step = dice.scale(0.07, 0.2);
    double looseness = dice.chance(0.25) ? 0 : dice.between(0.002, 0.01);
    Label timekeeper = timekeeper(dice);
    int every = dice.pick(step < 0.11 ? List.of(2, 2, 4) : List.of(1, 2, 2, 2, 4));
    int backbeat = dice.pick(List.of(4, 4, 4, 2, 8));
    double kicks = dice.chance(0.08) ? 2 : dice.between(0, 0.45);
    double ghosts = dice.chance(0.7) ? 0 : dice.between(0, 0.3);
    double offBeat = dice.between(0.5, 1);
    List<Note> notes = new ArrayList<>();
    int fillFrom = 16;
    for (int i = 0; i * step < seconds; i++) {
      Map<Label, Double> struck = new EnumMap<>(Label.class);
      int place = i % 16;
      if (place == 0) {
        struck.put(dice.chance(fillFrom < 16 ? 0.8 : 0.22) ? Label.CYMBAL_CRASH : timekeeper, 0.9);
        fillFrom = dice.chance(0.2) ? 4 + dice.below(11) : 16;
      } else if (place % every == 0 && place < fillFrom) {
        struck.put(
            sometimesOpened(timekeeper, dice), place % (2 * every) == 0 ? 0.85 : 0.85 * offBeat);
      }
      if (place >= fillFrom) {
        struck.put(fillDrum(place < (fillFrom + 16) / 2, dice), 0.8);
      } else {
        keepBeat(place, backbeat, kicks, ghosts, struck, dice);
      }
      for (Map.Entry<Label, Double> stroke : struck.entrySet()) {
        notes.add(
            new Note(
                i * step + dice.normal(looseness),
                stroke.getKey(),
                Math.min(1, stroke.getValue() * dice.scale(0.85, 1.15))));
      }
    }
    notes.sort(Comparator.comparingDouble(Note::seconds));
    return notes;
  }

  private static Label timekeeper(Dice dice) {
    return dice.chance(0.08)
        ? dice.pick(List.of(Label.CYMBAL_CRASH, Label.TOM_LOW))
        : dice.pick(TIMEKEEPERS);
  }

  private static Label sometimesOpened(Label timekeeper, Dice dice) {
    return timekeeper == Label.HIHAT && dice.chance(0.06) ? Label.HIHAT_OPEN : timekeeper;
  }

  private static Label fillDrum(boolean early, Dice dice) {
    return dice.chance(0.35) ? Label.SNARE : early ? Label.TOM_HIGH : Label.TOM_LOW;
  }

  private static void keepBeat(
      int place, int backbeat, double kicks, double ghosts, Map<Label, Double> struck, Dice dice) {
    if (place % (2 * backbeat) == backbeat) {
      struck.put(Label.SNARE, 0.9);
    } else if (dice.chance(ghosts)) {
      struck.put(Label.SNARE, dice.between(0.2, 0.6));
    }
    if (place % (2 * backbeat) == 0 || dice.chance(place % 2 == 0 ? kicks : kicks / 2)) {
      struck.put(Label.KICK, 0.85);
    }
  }
}
