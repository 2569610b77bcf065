package io.drumfactor.bench.speed;

import io.drumfactor.cli.output.AtomicFile;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The table from which {@code auto} chooses a backend for plain matrix products. */
final class Crossover {
  static final String EXTENSION = ".crossover.tsv";

  private Crossover() {}

  static List<Shape> grid() {
    List<Shape> grid = new ArrayList<>();
    for (int bins : new int[] {48, 1025}) {
      for (int frames : new int[] {500, 6000}) {
        for (int components : new int[] {3, 13, 64, 256}) {
          grid.add(new Shape(bins, frames, components, 1));
        }
      }
    }
    return grid;
  }

  static List<Trial> trials() {
    return grid().stream()
        .flatMap(
            shape ->
                Stream.of(
                    Trial.crossover(shape, Backend.SIMD), Trial.crossover(shape, Backend.BLAS)))
        .toList();
  }

  /** Writes the table of timings that hold the whole grid, and returns its file. */
  static Path save(Machine machine, List<Timing> timings, Path folder) throws IOException {
    Path file = folder.resolve(machine.stem() + EXTENSION);
    String table = table(new Results(machine, timings, OptionalDouble.empty()));
    AtomicFile.write(file, partial -> Files.writeString(partial, table));
    return file;
  }

  /** From results that hold the whole grid. */
  static String table(Results results) {
    StringBuilder table = new StringBuilder("cpu\tbins\tframes\tcomponents\tsimd_ms\tblas_ms\n");
    for (Shape shape : grid()) {
      table
          .append(
              String.format(
                  Locale.ROOT,
                  "%s\t%d\t%d\t%d\t%.4g\t%.4g",
                  results.machine().kind(),
                  shape.bins(),
                  shape.frames(),
                  shape.components(),
                  millis(results, shape, Backend.SIMD),
                  millis(results, shape, Backend.BLAS)))
          .append('\n');
    }
    return table.toString();
  }

  private static double millis(Results results, Shape shape, Backend backend) {
    return results.find(Trial.crossover(shape, backend).key().label()).orElseThrow().millis();
  }
}
