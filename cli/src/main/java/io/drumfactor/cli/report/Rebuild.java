package io.drumfactor.cli.report;

import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.output.Invocation;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The command that makes a result again from a corrected hits.csv. */
final class Rebuild {
  /** These find the hits, or say where a result goes. */
  private static final Set<String> LEFT_OUT =
      Set.of(
          "--score",
          "--drums",
          "--threshold",
          "--method",
          "--harmonic-rank",
          "--window",
          "--novelty",
          "--out",
          "--force",
          "--skip-existing",
          "--quiet");

  /** As the user called it, since it may not be on the PATH. */
  private static final String LAUNCHER =
      System.getenv().getOrDefault("DRUMFACTOR_LAUNCHER", "drumfactor");

  private static final Pattern PLAIN = Pattern.compile("[\\w./:,+=-]+");

  private Rebuild() {}

  static String command(Invocation invocation, Input input) {
    List<String> words = new ArrayList<>(List.of(LAUNCHER, invocation.command()));
    for (Path file : input.arguments()) {
      words.add(file.toString());
    }
    words.addAll(List.of("--score", "hits.csv"));
    for (List<String> option : invocation.typed()) {
      if (!LEFT_OUT.contains(option.getFirst())) {
        words.addAll(option);
      }
    }
    words.addAll(List.of("-o", "corrected", "--force"));
    words.replaceAll(Rebuild::quoted);
    return String.join(" ", words);
  }

  private static String quoted(String word) {
    if (PLAIN.matcher(word).matches()) {
      return word;
    }
    return File.separatorChar == '\\' ? '"' + word + '"' : "'" + word.replace("'", "'\\''") + "'";
  }
}
