package io.drumfactor.engine.io.codec;

import io.drumfactor.engine.BadInputException;
import java.nio.file.Path;
import java.util.List;

/**
 * A file's audio tracks. They are numbered from 1, as players number them.
 *
 * @param names each one's language and title, which may be empty
 * @param usual the one that a player would take
 */
public record Tracks(List<String> names, int usual) {
  /** Stands for no choice of the user's. */
  public static final int USUAL = 0;

  static final Tracks ONE = new Tracks(List.of(""), 1);

  /** The cause of the refusal of a file that has no audio at all. */
  public static final class NoneException extends Exception {
    private static final long serialVersionUID = 1;
  }

  /** The track to decode. */
  int choose(Path file, int wanted) {
    if (names.isEmpty()) {
      throw new BadInputException(file, "has no audio track", new NoneException());
    } else if (wanted > names.size()) {
      throw new BadInputException(
          file,
          "has "
              + names.size()
              + (names.size() == 1 ? " audio track" : " audio tracks")
              + ", so no `track` "
              + wanted);
    }
    return wanted == USUAL ? usual : wanted;
  }

  /** A line for the user, where there was a choice. */
  List<String> notes(int taken) {
    if (names.size() < 2) {
      return List.of();
    }
    String name = names.get(taken - 1);
    return List.of(
        "took audio track "
            + taken
            + " of "
            + names.size()
            + (name.isEmpty() ? "" : " (" + name + ")")
            + "; `track` chooses another");
  }
}
