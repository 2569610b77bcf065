package io.drumfactor.engine;

import io.drumfactor.engine.io.score.GeneralMidi;
import io.drumfactor.engine.io.score.NoteMapReader;
import io.drumfactor.engine.label.Drum;
import io.drumfactor.engine.label.DrumNames;
import io.drumfactor.kernels.array.Ranges;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Which MIDI note each label is written as. A label is matched in any case and under any name of
 * its drum, and {@code tom} and {@code cymbal} stand for all of their kind that are not listed.
 * What is left keeps its General MIDI note. Immutable.
 */
public final class NoteMap {
  /** The notes that nearly every drum sampler plays by default. */
  public static final NoteMap GENERAL_MIDI = new NoteMap(Map.of());

  private final Map<String, Integer> byLabel = new TreeMap<>();

  /**
   * For each of our labels, the map's plainest names for it. Several are of use only if they agree.
   */
  private final Map<String, List<String>> namesByDrum = new TreeMap<>();

  private NoteMap(Map<String, Integer> notes) {
    for (Map.Entry<String, Integer> entry : notes.entrySet()) {
      int note = Ranges.inRange("the note of " + entry.getKey(), entry.getValue(), 0, 127);
      String name = entry.getKey().toLowerCase(Locale.ROOT);
      byLabel.put(name, note);
      String drum = DrumNames.label(entry.getKey());
      if (drum != null) {
        List<String> names = namesByDrum.computeIfAbsent(drum, key -> new ArrayList<>());
        names.removeIf(other -> words(other, drum) > words(name, drum));
        if (names.isEmpty() || words(names.getFirst(), drum) == words(name, drum)) {
          names.add(name);
        }
      }
    }
  }

  /** So "ride" comes before "ride bell", and our own label before both. */
  private static int words(String name, String drum) {
    return name.equals(drum) ? 0 : name.split("[\\s_-]+", -1).length;
  }

  private @Nullable Integer noteOfDrum(String drum) {
    List<Integer> notes =
        namesByDrum.getOrDefault(drum, List.of()).stream().map(byLabel::get).distinct().toList();
    return notes.size() == 1 ? notes.getFirst() : null;
  }

  /** From labels to notes between 0 and 127. */
  public static NoteMap of(Map<String, Integer> notes) {
    return new NoteMap(notes);
  }

  /**
   * From a text file with a label and a note's number on each line.
   *
   * @throws BadInputException if it cannot be read, or a line is wrong
   */
  public static NoteMap open(Path file) {
    return new NoteMap(NoteMapReader.read(file));
  }

  /** The note of each label among the hits. */
  Map<String, Integer> notes(List<Hit> hits) {
    Map<String, Integer> notes = GeneralMidi.notes(hits, byLabel.values());
    if (!byLabel.isEmpty()) {
      notes.replaceAll(this::note);
    }
    return notes;
  }

  private int note(String label, int general) {
    Integer note = byLabel.get(label.toLowerCase(Locale.ROOT));
    String drum = DrumNames.label(label);
    if (note == null && drum != null) {
      note = noteOfDrum(drum);
      Drum kind = Drum.of(drum);
      // "hihat" is the closed one's own label, and must not close the open one.
      if (note == null && kind != null && kind != Drum.HIHAT) {
        note = noteOfDrum(kind.label());
      }
    }
    return note != null ? note : general;
  }

  /** Of the labels that no hit has, and that may be typos or could mean several drums. */
  List<String> warnings(List<Hit> hits) {
    Set<String> unmet = new TreeSet<>(byLabel.keySet());
    for (int i = 0; i < hits.size() && !unmet.isEmpty(); i++) {
      unmet.remove(hits.get(i).label().toLowerCase(Locale.ROOT));
    }
    List<String> warnings = new ArrayList<>();
    for (String label : unmet) {
      if (!GeneralMidi.isUsual(DrumNames.label(label))) {
        warnings.add("the note map's '" + label + "' is no known drum, and no hit has that label");
      }
    }
    for (Map.Entry<String, List<String>> drum : namesByDrum.entrySet()) {
      if (noteOfDrum(drum.getKey()) == null && unmet.containsAll(drum.getValue())) {
        warnings.add(
            "the note map's '"
                + String.join("' and '", drum.getValue())
                + "' all mean "
                + drum.getKey()
                + ", and are passed over; use the labels that the hits have");
      }
    }
    return warnings;
  }
}
