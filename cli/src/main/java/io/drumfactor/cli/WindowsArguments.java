package io.drumfactor.cli;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * On Windows, Java loses the letters of an argument that the ANSI code page lacks. The environment
 * keeps them, so drumfactor.bat puts the command line there too.
 */
final class WindowsArguments {
  static final String VARIABLE = "DRUMFACTOR_COMMAND_LINE";

  private WindowsArguments() {}

  /** Java's own arguments, unless the line has letters that they may have lost. */
  static String[] restored(String[] args, @Nullable String line) {
    if (line == null || line.chars().allMatch(letter -> letter < 128)) {
      return args;
    }
    List<String> words = new ArrayList<>();
    for (String word : split(line)) {
      words.addAll(expanded(word));
    }
    return words.toArray(String[]::new);
  }

  /** By the rules of Microsoft's C runtime, in which a backslash is special only before a quote. */
  private static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = null;
    boolean quoted = false;
    int slashes = 0;
    for (int i = 0; i < line.length(); i++) {
      char letter = line.charAt(i);
      if (!quoted && (letter == ' ' || letter == '\t')) {
        if (word != null) {
          words.add(word.toString());
        }
        word = null;
      } else {
        word = word == null ? new StringBuilder() : word;
        if (letter == '"') {
          word.setLength(word.length() - (slashes + 1) / 2);
          quoted ^= slashes % 2 == 0;
        }
        if (letter != '"' || slashes % 2 == 1) {
          word.append(letter);
        }
      }
      slashes = letter == '\\' ? slashes + 1 : 0;
    }
    if (word != null) {
      words.add(word.toString());
    }
    return words;
  }

  /** The files that * and ? stand for in its last part, as Java's launcher has them. */
  private static List<String> expanded(String word) {
    int cut = 1 + Math.max(word.lastIndexOf('/'), word.lastIndexOf('\\'));
    String name = word.substring(cut);
    if (!name.contains("*") && !name.contains("?")) {
      return List.of(word);
    }
    Pattern pattern =
        Pattern.compile(
            "(?iu)" + Pattern.quote(name).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"));
    List<String> files = new ArrayList<>();
    try (DirectoryStream<Path> folder = Files.newDirectoryStream(Path.of(word.substring(0, cut)))) {
      for (Path file : folder) {
        if (pattern.matcher(String.valueOf(file.getFileName())).matches()) {
          files.add(file.toString());
        }
      }
    } catch (IOException | InvalidPathException unlisted) {
      return List.of(word);
    }
    files.sort(null);
    return files.isEmpty() ? List.of(word) : files;
  }
}
