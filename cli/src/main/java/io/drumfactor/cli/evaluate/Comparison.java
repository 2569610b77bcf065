package io.drumfactor.cli.evaluate;

import io.drumfactor.cli.batch.Folders;
import io.drumfactor.cli.batch.Input;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Parameters;

/** The two arguments of every measure, and the pairs of answer and result that they stand for. */
public final class Comparison {
  private static final Set<String> SCORE_EXTENSIONS = Set.of("txt");

  @Parameters(
      index = "0",
      paramLabel = "TRUTH",
      description = "A folder with the known hits of each NAME, or one such file.")
  private Path truth;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The folder that holds NAME/ for each.")
  private Path out;

  /** The known hits of one recording, and the folder of its result. */
  record Pair(String name, Path truth, Path result) {}

  List<Pair> pairs() throws IOException {
    List<Path> files =
        Files.isDirectory(truth)
            ? Folders.list(truth, file -> SCORE_EXTENSIONS.contains(Folders.extension(file)))
            : List.of(truth);
    if (files.isEmpty()) {
      throw new BadInputException(truth, "holds no files of known hits");
    }
    List<Pair> pairs = new ArrayList<>();
    for (Path file : files) {
      pairs.add(new Pair(Input.stem(file), file, out.resolve(Input.stem(file))));
    }
    return pairs;
  }

  /** Such as "MAE 0.031 F@0.1 0.853". */
  static String describe(Map<String, Double> scores) {
    return scores.entrySet().stream()
        .map(score -> score.getKey() + " " + Messages.decimal(score.getValue(), 3))
        .collect(Collectors.joining("  "));
  }
}
