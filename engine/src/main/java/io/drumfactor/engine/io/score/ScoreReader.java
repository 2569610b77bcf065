package io.drumfactor.engine.io.score;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.io.text.Text;
import io.drumfactor.engine.run.Limits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads files of known hits, telling their format from their content. */
public final class ScoreReader {
  /** That of a hit whose score gives none. */
  public static final int USUAL_VELOCITY = 100;

  private static final int MIDI_BYTES_PER_NOTE = 6;
  private static final int HEADER_BYTES = 2048;

  private ScoreReader() {}

  /** The hits in time order, under the file's own labels. A valid file may have none. */
  public static List<Hit> read(Path file) {
    byte[] bytes = ScoreFile.bytes(file);
    requireMemory(file, bytes);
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

  /** Counts the hits before any is made: the lines of a text, or what a MIDI file has room for. */
  private static void requireMemory(Path file, byte[] bytes) {
    long lines = 0;
    for (int i = 0; i < bytes.length; i++) {
      boolean crAlone = bytes[i] == '\r' && (i + 1 == bytes.length || bytes[i + 1] > '\n');
      lines += bytes[i] == '\n' || crAlone ? 1 : 0;
    }
    boolean midi = MidiReader.isMidi(bytes);
    long hits = Math.min(ScoreFile.MOST_HITS, midi ? bytes.length / MIDI_BYTES_PER_NOTE : lines);
    try {
      Limits.requireBytesForHits(hits, 4.0 * bytes.length + hits * Limits.BYTES_PER_HIT);
    } catch (BadInputException tooLarge) {
      throw new BadInputException(file, String.valueOf(tooLarge.getMessage()), tooLarge);
    }
  }

  /** Whether it has the header of the hits.csv that we write. */
  public static boolean isHitsCsv(Path file) {
    byte[] bytes = ScoreFile.bytes(file);
    byte[] start = Arrays.copyOf(bytes, Math.min(bytes.length, HEADER_BYTES));
    return !MidiReader.isMidi(bytes)
        && Text.decode(file, start).lines().anyMatch(HitsCsv::isHeader);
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
