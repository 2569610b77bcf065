package io.drumfactor.cli.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * One recording or matrix to work on.
 *
 * @param file the folder, if it has {@code tracks}
 * @param name that of its result folder
 * @param shown the file as titles name it
 * @param tracks the files of its microphones, or none
 */
public record Input(Path file, String name, Path shown, List<Path> tracks) {
  public Input(Path file, String name) {
    this(file, name, file, List.of());
  }

  /** All that it is read from. */
  public List<Path> files() {
    return tracks.isEmpty() ? List.of(file) : tracks;
  }

  /** As a command line names it. */
  public List<Path> arguments() {
    return shown.equals(file) ? files() : List.of(StandardInput.DASH);
  }

  /** A file's name less its extension and any .gz. It is never empty, "." or "..". */
  public static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    String unzipped =
        name.endsWith(".gz") && name.indexOf('.', 1) < name.length() - 3
            ? name.substring(0, name.length() - 3)
            : name;
    String stem = unzipped.substring(0, Math.max(0, unzipped.lastIndexOf('.')));
    return stem.replace(".", "").isBlank() ? name : stem;
  }

  /** A name as a folder may have it. Windows allows no space or dot at the end. */
  public static String folderName(String name) {
    return name.endsWith(" ") || name.endsWith(".")
        ? name.substring(0, name.length() - 1) + "_"
        : name;
  }

  /**
   * Names each file once. Where names clash, even only in case, the later ones get -2, -3 and so
   * on.
   */
  public static List<Input> named(List<Path> files, Path piped) {
    UnaryOperator<Path> shown = file -> file.equals(piped) ? StandardInput.NAME : file;
    Set<String> natural = new HashSet<>();
    for (Path file : files) {
      natural.add(folderName(stem(shown.apply(file))).toLowerCase(Locale.ROOT));
    }
    Set<Path> seen = new HashSet<>();
    Set<String> taken = new HashSet<>();
    List<Input> inputs = new ArrayList<>();
    for (Path file : files) {
      if (seen.add(file.toAbsolutePath().normalize())) {
        String name = folderName(stem(shown.apply(file)));
        for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
          String numbered = folderName(stem(shown.apply(file))) + "-" + number;
          name = natural.contains(numbered.toLowerCase(Locale.ROOT)) ? name : numbered;
        }
        inputs.add(new Input(file, name, shown.apply(file), List.of()));
      }
    }
    return inputs;
  }

  /** One for each folder, with the tracks that lie in it. */
  public static List<Input> ofTracks(List<Path> files) {
    Map<Path, Map<Path, Path>> byFolder = new LinkedHashMap<>();
    for (Path file : files) {
      Path whole = file.toAbsolutePath().normalize();
      byFolder
          .computeIfAbsent(
              Objects.requireNonNull(whole.getParent()), folder -> new LinkedHashMap<>())
          .putIfAbsent(whole, file);
    }
    List<Input> inputs = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    byFolder.forEach(
        (folder, tracks) -> {
          String own = folderName(Objects.toString(folder.getFileName(), "tracks"));
          String name = own;
          for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
            name = own + "-" + number;
          }
          inputs.add(new Input(folder, name, folder, List.copyOf(tracks.values())));
        });
    return inputs;
  }
}
