package io.drumfactor.engine.rhythm.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets the bars of one passage settle each other's doubtful notes: hi-hats and the like, soft ones,
 * and one that another drum may have hidden. Fills, stops and the user's corrections stay as they
 * are.
 */
final class Groove {
  /** A note in no more of the bars is no sure part of the groove. */
  private static final double RARE_SHARE = 0.5;

  /** A bar is of another groove if it has under this share of the usual notes. */
  private static final double LEAST_LIKENESS = 0.5;

  /** Fewer notes than this can all be missed by chance. */
  private static final int FEWEST_STOPPED = 3;

  /** In fewer bars, a drummer's own variations outnumber the mistakes. */
  private static final int FEWEST_VOTES = 7;

  /** Of the loudest stroke of its drum in the passage. */
  private static final double SOFT_SHARE = 0.55;

  private final List<Bar> bars;
  private final Function<String, Role> roles;
  private final int pulseSteps;

  /** The groove comes round after so many bars. */
  private final int round;

  /** Each place's note in each bar. */
  private final Map<Sign, @Nullable Note[]> places = new LinkedHashMap<>();

  private final Map<String, Integer> loudest = new LinkedHashMap<>();

  /** For each bar and pulse, whether it is left as it was played. */
  private final boolean[][] free;

  private final List<List<Note>> written = new ArrayList<>();

  private Groove(List<Bar> bars, Function<String, Role> roles, int pulseSteps) {
    this.bars = bars;
    this.roles = roles;
    this.pulseSteps = pulseSteps;
    round = Spread.roundOf(bars);
    for (int bar = 0; bar < bars.size(); bar++) {
      written.add(new ArrayList<>(bars.get(bar).notes()));
      for (Note note : bars.get(bar).notes()) {
        places.computeIfAbsent(placeOf(note), place -> new Note[bars.size()])[bar] = note;
        loudest.merge(note.label(), note.hit().velocity(), Math::max);
      }
    }
    free = new boolean[bars.size()][];
    for (int bar = 0; bar < bars.size(); bar++) {
      free[bar] = new boolean[bars.get(bar).pulses()];
      for (int pulse : bars.get(bar).corrected()) {
        free[bar][pulse] = true;
      }
    }
    findFills();
    findStops();
  }

  static List<Bar> settled(List<Bar> passage, Function<String, Role> roles, int pulseSteps) {
    if (passage.size() < FEWEST_VOTES) {
      return passage;
    }
    Groove groove = new Groove(passage, roles, pulseSteps);
    groove.places.forEach(groove::settle);
    List<Bar> settled = new ArrayList<>();
    for (int bar = 0; bar < passage.size(); bar++) {
      groove.written.get(bar).sort(Comparator.comparingInt(Note::step).thenComparing(Note::label));
      settled.add(passage.get(bar).with(groove.written.get(bar)));
    }
    return settled;
  }

  /** Hi-hats and the ride stand in for each other, so they share a place. */
  private Sign placeOf(Note note) {
    Role role = roles.apply(note.label());
    return Sign.plain(note.step(), role == Role.HIHAT || role == Role.RIDE ? "" : note.label());
  }

  /** That of the bars at the same point of the round which have a note. */
  private double share(@Nullable Note[] notes, int bar) {
    int count = 0;
    int peers = 0;
    for (int peer = bar % round; peer < notes.length; peer += round) {
      count += notes[peer] == null ? 0 : 1;
      peers++;
    }
    return (double) count / peers;
  }

  /** A fill has a tom or a loud snare where the groove has none. Its soft strokes lie beside it. */
  private void findFills() {
    for (@Nullable Note[] notes : places.values()) {
      for (int bar = 0; bar < notes.length; bar++) {
        Note note = notes[bar];
        Role role = note == null ? null : roles.apply(note.label());
        if (note != null
            && (role == Role.TOM || role == Role.SNARE)
            && !isDoubtful(note)
            && share(notes, bar) <= RARE_SHARE) {
          free[bar][note.step() / pulseSteps] = true;
        }
      }
    }
  }

  /** Frees bars of another groove, and pulses whose several usual notes are all missing. */
  private void findStops() {
    for (int bar = 0; bar < bars.size(); bar++) {
      int[] wanted = new int[free[bar].length];
      int[] found = new int[wanted.length];
      double balance = 0;
      for (Map.Entry<Sign, @Nullable Note[]> place : places.entrySet()) {
        int pulse = place.getKey().step() / pulseSteps;
        if (pulse < wanted.length && share(place.getValue(), bar) > RARE_SHARE) {
          int played = place.getValue()[bar] == null ? 0 : 1;
          wanted[pulse]++;
          found[pulse] += played;
          balance += played - LEAST_LIKENESS;
        }
      }
      boolean other = balance < 0 || bars.get(bar).isSilent();
      for (int pulse = 0; pulse < wanted.length; pulse++) {
        free[bar][pulse] |= other || (found[pulse] == 0 && wanted[pulse] >= FEWEST_STOPPED);
      }
    }
  }

  private boolean isDoubtful(Note note) {
    return roles.apply(note.label()).isDoubtful()
        || note.hit().velocity() < SOFT_SHARE * loudest.getOrDefault(note.label(), 0);
  }

  private void settle(Sign place, @Nullable Note[] notes) {
    List<@Nullable Boolean> played = new ArrayList<>();
    List<@Nullable Sign> looks = new ArrayList<>();
    Note model = null;
    for (int bar = 0; bar < notes.length; bar++) {
      Note note = notes[bar];
      int pulse = place.step() / pulseSteps;
      boolean votes = pulse < free[bar].length && !free[bar][pulse];
      played.add(votes ? note != null : null);
      if (!votes || note == null) {
        looks.add(null);
        continue;
      }
      looks.add(new Sign(note.step(), note.label(), note.force(), false));
      if (model == null || note.hit().velocity() > model.hit().velocity()) {
        model = note;
      }
    }
    Habit<Boolean> presence = Habit.of(played, round);
    Habit<Sign> look = Habit.of(looks, round);
    if (model == null || presence.votes() < FEWEST_VOTES) {
      return;
    }
    for (int bar = 0; bar < notes.length; bar++) {
      Boolean usual = presence.in(bar);
      if (played.get(bar) == null || usual == null) {
        continue;
      }
      Note note = notes[bar];
      if (note != null) {
        conform(note, bar, usual, look.in(bar));
      } else if (usual && mayBeMissed(model, bar, presence.isStrict())) {
        Note missed = new Note(place.step(), model.hit(), null, model.force());
        written.get(bar).add(looking(missed, look.in(bar)));
      }
    }
  }

  private void conform(Note note, int bar, boolean isUsual, @Nullable Sign usualLook) {
    if (isUsual) {
      written.get(bar).set(indexOf(note, bar), looking(note, usualLook));
    } else if (isDoubtful(note)) {
      written.get(bar).remove(indexOf(note, bar));
    }
  }

  @SuppressWarnings("ReferenceEquality") // A record is slow to compare.
  private int indexOf(Note note, int bar) {
    int index = 0;
    while (written.get(bar).get(index) != note) {
      index++;
    }
    return index;
  }

  private static Note looking(Note note, @Nullable Sign look) {
    return look == null ? note : note.as(look.label(), look.force());
  }

  private boolean mayBeMissed(Note model, int bar, boolean isStrict) {
    Role role = roles.apply(model.label());
    boolean covered = false;
    for (Note other : written.get(bar)) {
      if (other.step() == model.step()) {
        Role its = roles.apply(other.label());
        // The hand was at the crash.
        if (its == Role.CRASH && (role == Role.HIHAT || role == Role.RIDE)) {
          return false;
        }
        covered |= !its.isDoubtful();
      }
    }
    return fitsRhythm(model, bar) && (isDoubtful(model) || (isStrict && covered));
  }

  /** One pulse cannot hold both triplets and even notes. */
  private boolean fitsRhythm(Note note, int bar) {
    int pulse = note.step() / pulseSteps;
    long struck = 1L << (note.step() % pulseSteps);
    for (Note other : written.get(bar)) {
      struck |= other.step() / pulseSteps == pulse ? 1L << (other.step() % pulseSteps) : 0;
    }
    return Engraver.canWrite(struck, pulseSteps);
  }
}
