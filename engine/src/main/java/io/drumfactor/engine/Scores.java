package io.drumfactor.engine;

import io.drumfactor.engine.io.score.HitsCsv;
import io.drumfactor.engine.io.score.OnsetList;
import io.drumfactor.engine.io.score.ScoreReader;
import io.drumfactor.engine.label.Drum;
import io.drumfactor.engine.label.DrumNames;
import io.drumfactor.engine.label.Label;
import io.drumfactor.engine.transcribe.hits.DrumSelection;
import io.drumfactor.engine.transcribe.hits.KitTranscription;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and writes lists of hits, and tells which drum a label means. */
public final class Scores {
  /** Those of the files that count as scores in a folder, in order of preference. */
  public static final List<String> EXTENSIONS = List.of("txt", "csv", "xml", "mid", "midi");

  /** The five kinds of drum, from the kick up. */
  public static final List<String> KINDS = Stream.of(Drum.values()).map(Drum::label).toList();

  /** The labels that {@code transcribe} gives, in the order in which a kit is listed. */
  public static final List<String> LABELS =
      Stream.of(Label.values())
          .map(Label::text)
          .filter(KitTranscription.labels(null)::contains)
          .toList();

  private Scores() {}

  /**
   * The hits of a text, CSV, XML or MIDI file in time order, under the file's own labels. The
   * format is told from the content.
   *
   * @throws BadInputException if the file cannot be read, or holds no hits
   */
  public static List<Hit> read(Path file) {
    List<Hit> hits = readAllowingNone(file);
    if (hits.isEmpty()) {
      throw new BadInputException(file, "holds no hits or notes");
    }
    return hits;
  }

  /** Like {@link #read}, but a valid file may be empty. */
  public static List<Hit> readAllowingNone(Path file) {
    return ScoreReader.read(file);
  }

  /**
   * Whether a file has the columns that {@link #writeCsv} gives it, so that its hits are exact.
   *
   * @throws BadInputException if it cannot be read
   */
  public static boolean isHitsCsv(Path file) {
    return ScoreReader.isHitsCsv(file);
  }

  /** Writes a line of seconds, a tab and the label for each hit, over any file that is there. */
  public static void writeOnsets(List<Hit> hits, Path file) throws IOException {
    OnsetList.write(hits, file);
  }

  /** Writes a table that has the velocities too, over any file that is there. */
  public static void writeCsv(List<Hit> hits, Path file) throws IOException {
    HitsCsv.write(hits, NoteMap.GENERAL_MIDI.notes(hits), file);
  }

  /** Those of the labels that a name such as {@code toms} or {@code ride} stands for. */
  public static List<String> named(String name, List<String> labels) {
    return List.copyOf(new DrumSelection(List.of(name)).among(labels));
  }

  /** Which of the {@link #KINDS} a label such as {@code hihat-open} or {@code KD} means, if any. */
  public static Optional<String> kindOf(String label) {
    return Optional.ofNullable(DrumNames.drum(label)).map(Drum::label);
  }
}
