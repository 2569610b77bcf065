package io.drumfactor.engine.rhythm.chart;

import io.drumfactor.engine.label.Label;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Leaves in each chord what two hands and two feet can play. */
record Limbs(Function<String, Role> roles) {
  private static final int EACH = 2;

  Bar playable(Bar bar) {
    List<Note> kept = new ArrayList<>();
    int end = 0;
    while (end < bar.notes().size()) {
      int start = end;
      while (end < bar.notes().size()
          && bar.notes().get(end).step() == bar.notes().get(start).step()) {
        end++;
      }
      List<Note> chord = new ArrayList<>(bar.notes().subList(start, end));
      if (chord.size() > 1) {
        thin(chord);
      }
      kept.addAll(chord);
    }
    return bar.with(kept);
  }

  private void thin(List<Note> chord) {
    // A hi-hat beside a ride is nearly always the foot's.
    if (has(chord, Role.RIDE) && !has(chord, Role.PEDAL)) {
      for (int i = 0; i < chord.size(); i++) {
        if (chord.get(i).label().equals(Label.HIHAT.text())) {
          chord.set(i, chord.get(i).as(Label.HIHAT_PEDAL.text(), Note.Force.PLAIN));
        }
      }
    }
    limit(chord, true);
    limit(chord, false);
  }

  private boolean has(List<Note> chord, Role role) {
    for (Note note : chord) {
      if (roles.apply(note.label()) == role) {
        return true;
      }
    }
    return false;
  }

  private void limit(List<Note> chord, boolean feet) {
    while (true) {
      int count = 0;
      int weakest = -1;
      for (int i = 0; i < chord.size(); i++) {
        Note note = chord.get(i);
        if (roles.apply(note.label()).isFoot() == feet) {
          count++;
          weakest = weakest < 0 || belief(note) < belief(chord.get(weakest)) ? i : weakest;
        }
      }
      if (count <= EACH) {
        return;
      }
      chord.remove(weakest);
    }
  }

  private double belief(Note note) {
    return roles.apply(note.label()).trust * Math.sqrt(note.hit().velocity());
  }
}
