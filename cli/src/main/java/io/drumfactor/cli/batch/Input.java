package io.drumfactor.cli.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * One file to work on.
 *
 * @param name that of its result folder
 * @param shown the file as titles name it
 */
public record Input(Path file, String name, Path shown) {
  public Input(Path file, String name) {
    this(file, name, file);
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
  static List<Input> named(List<Path> files, Path piped) {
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
        inputs.add(new Input(file, name, shown.apply(file)));
      }
    }
    return inputs;
  }
}
