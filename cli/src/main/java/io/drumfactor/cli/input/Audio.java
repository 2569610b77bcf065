package io.drumfactor.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells the recordings among a folder's files. */
public final class Audio {
  private static final Set<String> EXTENSIONS =
      Set.of(
          "wav", "wave", "bwf", "rf64", "w64", "aif", "aiff", "aifc", "flac", "mp3", "ogg", "oga",
          "opus", "m4a", "m4b", "aac", "caf", "mka");

  private static final Set<String> VIDEO_EXTENSIONS = Set.of("mp4", "m4v", "mov", "mkv", "webm");

  /** How an audio file starts. A bare MP3 frame is too like other data to count. */
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "(?s)(RIFF|RIFX|RF64|BW64)....WAVE.*|FORM....AIF[FC].*|(fLaC|OggS|ID3|....ftypM4A).*");

  private Audio() {}

  /** Whether a file that was met in a folder is meant as audio, by its name or by how it starts. */
  public static boolean isAudio(Path file) {
    if (Files.isDirectory(file)) {
      return false;
    } else if (EXTENSIONS.contains(Folders.extension(file)) || isVideo(file)) {
      return true;
    }
    try (InputStream in =
        Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
      return SIGNATURE
          .matcher(new String(in.readNBytes(12), StandardCharsets.ISO_8859_1))
          .matches();
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** By its name alone. */
  public static boolean isVideo(Path file) {
    return VIDEO_EXTENSIONS.contains(Folders.extension(file));
  }
}
