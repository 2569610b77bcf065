package io.drumfactor.engine.io.score;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.label.Drum;
import io.drumfactor.engine.label.DrumNames;
import io.drumfactor.engine.label.Label;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Labels for percussion notes, and notes for labels. */
public final class GeneralMidi {
  /** Channel 10, counted from 0. */
  public static final int DRUM_CHANNEL = 9;

  private static final int NOTES = 128;
  private static final int FIRST_NAMED = 35;
  private static final int FIRST_HAND_DRUM = 60;
  private static final int ROLAND_CLOSED_EDGE = 22;
  private static final int ROLAND_OPEN_EDGE = 26;

  private static final int ROLAND_LOW_TOM_RIM = 58;

  private static final List<String> LABELS =
      List.of(
          """
          kick kick side-stick snare clap snare tom-low hihat tom-low hihat-pedal tom-low hihat-open
          tom-mid tom-high cymbal-crash tom-high cymbal-ride cymbal-crash cymbal-ride tambourine
          cymbal-crash cowbell cymbal-crash vibraslap cymbal-ride bongo-high bongo-low conga-muted
          conga-high conga-low timbale-high timbale-low agogo-high agogo-low cabasa maracas
          whistle-short whistle-long guiro-short guiro-long claves woodblock-high woodblock-low
          cuica-muted cuica-open triangle-muted triangle-open"""
              .split("\\s"));

  private GeneralMidi() {}

  /** Whether only Roland's kits send this note. */
  static boolean isRoland(int note) {
    return note == ROLAND_CLOSED_EDGE || note == ROLAND_OPEN_EDGE;
  }

  /** In a file from one of Roland's kits. */
  static String rolandLabel(int note) {
    return note == ROLAND_LOW_TOM_RIM ? Label.TOM_LOW.text() : label(note);
  }

  /** Whether it is one of our labels, and no variant of the user's own. */
  public static boolean isUsual(@Nullable String label) {
    return label != null && (Label.of(label) != null || LABELS.contains(label));
  }

  static String label(int note) {
    if (isRoland(note)) {
      return (note == ROLAND_OPEN_EDGE ? Label.HIHAT_OPEN : Label.HIHAT).text();
    }
    int index = note - FIRST_NAMED;
    return index >= 0 && index < LABELS.size() ? LABELS.get(index) : "note-" + note;
  }

  /**
   * The note of each label among the hits. A label that is none of our drums gets the note of that
   * name, or else a spare one, but none of those that are {@code taken}. Spare notes repeat only
   * when no other is left.
   */
  public static Map<String, Integer> notes(List<Hit> hits, Collection<Integer> taken) {
    Set<String> labels = new TreeSet<>();
    hits.forEach(hit -> labels.add(hit.label()));
    Map<String, Integer> notes = new HashMap<>();
    Map<String, Integer> spare = spareNotes();
    List<Integer> all = List.copyOf(spare.values());
    spare.values().removeAll(taken);
    for (String label : labels) {
      Integer note = drumNote(label);
      if (note == null) {
        note = spare.remove(label.toLowerCase(Locale.ROOT).replace(' ', '-'));
      }
      if (note != null) {
        notes.put(label, note);
      }
    }
    labels.removeAll(notes.keySet());
    List<Integer> free = spare.isEmpty() ? all : List.copyOf(spare.values());
    int next = 0;
    for (String label : labels) {
      notes.put(label, free.get(next++ % free.size()));
    }
    return notes;
  }

  private static @Nullable Integer drumNote(String name) {
    String label = DrumNames.standard(name);
    Label own = Label.of(label);
    if (label != null && own == null) {
      // A variant of the user's own, such as tom-floor, may still say which note is nearest.
      String nearest = DrumNames.standard(label.replace('-', ' '));
      boolean akin = nearest != null && Drum.of(nearest) == Drum.of(label);
      own = Label.of(akin ? nearest : label.substring(0, label.indexOf('-')));
    }
    return own == null ? null : own.note();
  }

  /** By label: first those that every General MIDI kit can play, from the hand drums on. */
  private static Map<String, Integer> spareNotes() {
    Map<String, Integer> spare = new LinkedHashMap<>();
    IntStream named =
        IntStream.concat(
            IntStream.range(FIRST_HAND_DRUM, FIRST_NAMED + LABELS.size()),
            IntStream.range(FIRST_NAMED, NOTES));
    IntStream.concat(named, IntStream.range(0, FIRST_NAMED))
        .filter(note -> Drum.of(label(note)) == null)
        .forEach(note -> spare.putIfAbsent(label(note), note));
    return spare;
  }
}
