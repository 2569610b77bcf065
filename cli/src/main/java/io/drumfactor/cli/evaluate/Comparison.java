package io.drumfactor.cli.evaluate;

import io.drumfactor.cli.corpus.Layouts;
import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Parameters;

/** The two arguments of every measure, and the pairs of answer and result that they stand for. */
public final class Comparison {
  @Parameters(
      index = "0",
      paramLabel = "TRUTH",
      description =
          "A folder with the known hits of each NAME, one such file, or IDMT-SMT-Drums or MDB Drums.")
  private Path truth;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The folder that holds NAME/ for each; for one file, also the result itself.")
  private Path out;

  /** The known hits of one recording, and what was made of it. */
  record Pair(String name, Path truth, Path result) {}

  /** By name. {@code entry} is the file or folder within each result that the measure reads. */
  List<Pair> pairs(String entry) throws IOException {
    for (Path path : List.of(truth, out)) {
      if (!Files.exists(path)) {
        throw new NoSuchFileException(path.toString());
      }
    }
    List<Pair> pairs = new ArrayList<>();
    if (!Files.isDirectory(truth)) {
      String name = Input.stem(truth);
      if (!Files.isDirectory(out)) {
        return List.of(new Pair(name, truth, out));
      }
      addPairs(name, truth, entry, pairs);
      boolean outIsResult =
          !Files.exists(pairs.getFirst().result) && Files.exists(out.resolve(entry));
      return outIsResult ? List.of(new Pair(name, truth, out.resolve(entry))) : pairs;
    }
    if (!Files.isDirectory(out)) {
      throw new BadInputException(out, "must be a folder of results, since TRUTH is a folder");
    }
    Layouts.scores(truth).forEach((name, file) -> addPairs(name, file, entry, pairs));
    if (pairs.isEmpty()) {
      throw new BadInputException(truth, "holds no files of known hits");
    }
    return pairs;
  }

  /** MDB's known hits are those of two recordings, and each that has a result counts. */
  private void addPairs(String name, Path score, String entry, List<Pair> pairs) {
    List<String> own = List.of(name, Input.folderName(name));
    List<String> found = own.stream().filter(this::hasResult).limit(1).toList();
    if (found.isEmpty()) {
      found = Layouts.otherNames(name).stream().filter(this::hasResult).toList();
    }
    for (String result : found.isEmpty() ? List.of(own.getLast()) : found) {
      pairs.add(
          new Pair(found.size() > 1 ? result : name, score, out.resolve(result).resolve(entry)));
    }
  }

  private boolean hasResult(String name) {
    return Files.isDirectory(out.resolve(name));
  }

  /** Such as "MAE 0.031 F@0.1 0.853". */
  static String describe(Map<String, Double> scores) {
    return scores.entrySet().stream()
        .map(score -> score.getKey() + " " + Messages.decimal(score.getValue(), 3))
        .collect(Collectors.joining("  "));
  }
}
