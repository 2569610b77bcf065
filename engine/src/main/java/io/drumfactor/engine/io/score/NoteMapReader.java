package io.drumfactor.engine.io.score;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.io.text.Text;
import io.drumfactor.engine.label.DrumNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a table of labels and MIDI notes, either way round, as people type or save it. */
public final class NoteMapReader {
  private static final Pattern NUMBER = Pattern.compile("[+\u2212-]?\\d[\\d.,]*+");
  private static final Pattern NOTE_NAME = Pattern.compile("[A-Ga-g][#b\u266F]?-?\\d");
  private static final Pattern ASSIGNMENT =
      Pattern.compile(
          "(?:=>?|:|->)(?=\\s*+\\d++\\s*+(#|$))|(?<=^\\s{0,9}\\d{1,3}\\s{0,9})(?:=>?|:|->)");

  private final Map<String, Integer> notes = new LinkedHashMap<>();

  private NoteMapReader() {}

  /** The notes by label, in lower case. */
  public static Map<String, Integer> read(Path file) {
    String text = Text.decode(file, ScoreFile.bytes(file, "a note map"));
    NoteMapReader reader = new NoteMapReader();
    for (Line line : Line.of(file, text)) {
      reader.add(new Line(line.place(), ASSIGNMENT.matcher(line.text()).replaceFirst("\t")));
    }
    if (reader.notes.isEmpty()) {
      throw new BadInputException(file, "holds no line of a label and a note, such as 'kick 36'");
    }
    return reader.notes;
  }

  private void add(Line line) {
    List<String> cells = cells(line);
    List<String> numbers = new ArrayList<>(cells);
    numbers.removeIf(cell -> !NUMBER.matcher(cell).matches());
    List<String> words = new ArrayList<>(cells);
    words.removeAll(numbers);
    Place place = line.place();
    if (notes.isEmpty() && isTitle(cells, numbers)) {
      return;
    } else if (numbers.isEmpty() && cells.stream().anyMatch(NOTE_NAME.asMatchPredicate())) {
      throw place.fault(
          "give the note's number, since samplers disagree on its name (36 is C1 or C2)");
    } else if (numbers.size() != 1 || words.isEmpty()) {
      throw place.fault(
          Text.quote(line.text()) + " is not one label and one note, such as 'kick 36'");
    }
    int note = place.midiValue("note", numbers.getFirst(), 0);
    if (note != Place.number(numbers.getFirst())) {
      throw place.fault("the note " + Text.quote(numbers.getFirst()) + " is not a whole number");
    }
    String label = place.label(words.getFirst());
    Integer earlier = notes.put(label.toLowerCase(Locale.ROOT), note);
    if (earlier != null && earlier != note) {
      throw place.fault(Text.quote(label) + " already has note " + earlier);
    }
  }

  /** A title or a header names no drum, and has no number that could be a note. */
  private static boolean isTitle(List<String> cells, List<String> numbers) {
    return cells.stream().noneMatch(cell -> DrumNames.drum(cell) != null)
        && (numbers.isEmpty() || numbers.stream().noneMatch(cell -> cell.length() <= 3));
  }

  /** Where only blanks part them, the words of "Floor Tom 2 41" are one label. */
  private static List<String> cells(Line line) {
    for (char mark : "\t;|,".toCharArray()) {
      if (line.text().strip().indexOf(mark) >= 0 && line.cells(mark).size() > 1) {
        List<String> cells = line.cells(mark);
        cells.removeIf(String::isEmpty);
        if (cells.size() > 1) {
          return cells;
        }
      }
    }
    List<String> words = line.cells(' ');
    words.removeIf(String::isEmpty);
    int last = words.size() - 1;
    if (last > 0 && NUMBER.matcher(words.getLast()).matches()) {
      return List.of(String.join(" ", words.subList(0, last)), words.getLast());
    } else if (last > 0 && NUMBER.matcher(words.getFirst()).matches()) {
      return List.of(words.getFirst(), String.join(" ", words.subList(1, last + 1)));
    }
    return words;
  }
}
