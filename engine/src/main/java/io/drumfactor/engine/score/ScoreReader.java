package io.drumfactor.engine.score;

import io.drumfactor.engine.Hit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads files of known hits, telling their format from their content. */
public final class ScoreReader {
  /** That of a hit whose score gives none. */
  public static final int USUAL_VELOCITY = 100;

  private ScoreReader() {}

  /** The hits in time order, under the file's own labels. A valid file may have none. */
  public static List<Hit> read(Path file) {
    byte[] bytes = ScoreFile.bytes(file);
    List<Hit> hits;
    if (MidiReader.isMidi(bytes)) {
      hits = drums(MidiReader.notes(file, bytes));
    } else {
      String text = Text.decode(file, bytes);
      hits =
          Spellings.unified(
              text.stripLeading().startsWith("<")
                  ? IdmtReader.read(file, text)
                  : TableReader.read(file, text));
    }
    hits.sort(Hit.IN_ORDER.thenComparingInt(Hit::velocity));
    return hits;
  }

  private static List<Hit> drums(List<MidiNote> notes) {
    boolean hasDrums = notes.stream().anyMatch(note -> note.channel() == GeneralMidi.DRUM_CHANNEL);
    List<MidiNote> drums = new ArrayList<>(notes);
    drums.removeIf(note -> hasDrums && note.channel() != GeneralMidi.DRUM_CHANNEL);
    boolean roland = drums.stream().anyMatch(note -> GeneralMidi.isRoland(note.number()));
    List<Hit> hits = new ArrayList<>();
    for (MidiNote note : drums) {
      String label =
          roland ? GeneralMidi.rolandLabel(note.number()) : GeneralMidi.label(note.number());
      hits.add(new Hit(note.seconds(), label, note.velocity()));
    }
    return hits;
  }
}
