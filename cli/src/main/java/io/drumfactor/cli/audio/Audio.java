package io.drumfactor.cli.audio;

import io.drumfactor.cli.batch.Folders;
import io.drumfactor.engine.Recording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** Opens every kind of audio file that the command line takes. */
public final class Audio {
  private static final Set<String> EXTENSIONS = Set.of("wav", "wave");

  private Audio() {}

  /** Whether a file that was met in a folder is meant as audio. */
  public static boolean isAudio(Path file) {
    return !Files.isDirectory(file) && EXTENSIONS.contains(Folders.extension(file));
  }

  public static Recording open(Path file) {
    return Recording.open(file);
  }
}
