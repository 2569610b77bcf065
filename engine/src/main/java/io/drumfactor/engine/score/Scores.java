package io.drumfactor.engine.score;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Hit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads files of known hits. */
public final class Scores {
  private static final int USUAL_VELOCITY = 100;

  private Scores() {}

  /** The hits of an onset list, in time order. */
  public static List<Hit> read(Path file) {
    List<Hit> hits = new ArrayList<>();
    int number = 0;
    try {
      for (String line : Files.readAllLines(file)) {
        number++;
        if (!line.isBlank()) {
          String[] fields = line.strip().split("\\s+", 2);
          hits.add(
              new Hit(
                  Double.parseDouble(fields[0]),
                  fields.length > 1 ? fields[1] : "hit",
                  USUAL_VELOCITY));
        }
      }
    } catch (IOException fault) {
      throw new BadInputException(file, "cannot be read as text", fault);
    } catch (IllegalArgumentException fault) {
      throw new BadInputException(
          file, "line " + number + " does not start with a time in seconds", fault);
    }
    hits.sort(Hit.IN_ORDER);
    return hits;
  }
}
