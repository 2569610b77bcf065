package io.drumfactor.bench.speed;

import io.drumfactor.cli.input.Folders;
import io.drumfactor.cli.output.AtomicFile;
import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench compare}. */
@Command(name = "compare", description = "Lay several machines' results side by side.")
public final class CompareCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "FILE|FOLDER", description = "What `bench run` saved.")
  List<Path> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "SVG",
      description = "Also draw a bar chart.")
  @Nullable Path chart;

  @Override
  public Integer call() throws IOException {
    List<Results> machines = new ArrayList<>();
    for (Path input : inputs) {
      for (Path file : Files.isDirectory(input) ? resultsIn(input) : List.of(input)) {
        machines.add(Results.read(file));
      }
    }
    SideBySide results = new SideBySide(machines);
    results.table().forEach(spec.commandLine().getOut()::println);
    if (chart != null) {
      AtomicFile.write(chart, partial -> Files.writeString(partial, Plot.svg(results)));
    }
    return 0;
  }

  private static List<Path> resultsIn(Path folder) throws IOException {
    List<Path> files =
        Folders.list(
            folder,
            file ->
                Files.isRegularFile(file)
                    && file.toString().endsWith(".tsv")
                    && !file.toString().endsWith(Crossover.EXTENSION));
    if (files.isEmpty()) {
      throw new BadInputException(folder, "holds no results; `bench run` saves them");
    }
    return files;
  }
}
