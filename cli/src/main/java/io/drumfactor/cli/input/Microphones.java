package io.drumfactor.cli.input;

import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Opens the files of several microphones as one recording. */
public final class Microphones {
  private static final double LIKE_LENGTH_SECONDS = 1;

  private Microphones() {}

  public static Recording open(
      List<Path> files, Function<Path, Recording> opener, Consumer<String> warnings) {
    List<Recording> tracks = new ArrayList<>();
    try {
      for (Path file : files) {
        Recording track = opener.apply(file);
        tracks.add(track);
        track.warnings().forEach(warning -> warnings.accept(file.getFileName() + ": " + warning));
        requireAddable(tracks, file);
        double longer = track.seconds() - tracks.getFirst().seconds();
        if (Math.abs(longer) > LIKE_LENGTH_SECONDS) {
          warnings.accept(
              file.getFileName()
                  + " is "
                  + Messages.decimal(Math.abs(longer), 1)
                  + (longer > 0 ? " s longer than " : " s shorter than ")
                  + files.getFirst().getFileName()
                  + "; the tracks are taken to begin together");
        }
      }
      return Recording.sumOf(tracks);
    } catch (RuntimeException fault) {
      tracks.forEach(Recording::close);
      throw fault;
    }
  }

  @SuppressWarnings("CheckReturnValue") // Only the refusal is wanted, with the file's name.
  private static void requireAddable(List<Recording> tracks, Path last) {
    try {
      Recording.sumOf(tracks);
    } catch (BadInputException unlike) {
      throw new BadInputException(last, String.valueOf(unlike.getMessage()), unlike);
    }
  }
}
