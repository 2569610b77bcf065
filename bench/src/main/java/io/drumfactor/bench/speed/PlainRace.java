package io.drumfactor.bench.speed;

import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Table;
import io.drumfactor.nmf.Factors;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.SparseMatrix;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The part of {@code bench peers} in which each program fits plain NMF with its own defaults. */
final class PlainRace {
  private static final double REPEAT_SECONDS = 4;

  @Option(
      names = "--matrix",
      paramLabel = "FILE=K",
      description = "Only race plain NMF, on this matrix with K components. May be repeated.")
  Map<Path, Integer> matrices = new LinkedHashMap<>();

  @Option(names = "--rscript", paramLabel = "PROGRAM", description = "An Rscript that has RcppML.")
  String rscript = "Rscript";

  /** The {@code loss} is NaN where a peer does not give it. */
  record Finish(String name, double seconds, double error, double loss) {}

  boolean hasMatrices() {
    return !matrices.isEmpty();
  }

  void run(String python, PrintWriter out) throws IOException, InterruptedException {
    for (Map.Entry<Path, Integer> matrix : matrices.entrySet()) {
      Path file = matrix.getKey();
      race(String.valueOf(file.getFileName()), Table.open(file), matrix.getValue(), python, out);
    }
  }

  void race(String name, Table table, int components, String python, PrintWriter out)
      throws IOException, InterruptedException {
    out.printf(
        Locale.ROOT,
        "Plain NMF of %s, %d x %d, K = %d%n",
        Messages.printable(name),
        table.rows(),
        table.columns(),
        components);
    Nmf nmf = Nmf.builder().components(components).threads(Machine.CORES).build();
    Finish ours = quickest(() -> fit(nmf, table), REPEAT_SECONDS);
    print(ours, "", out);
    try (Scratch scratch = new Scratch()) {
      Path file = scratch.resolve("matrix");
      save(table, file);
      for (List<String> peer : List.of(List.of(python, "plain.py"), List.of(rscript, "plain.R"))) {
        List<String> command =
            List.of(
                peer.getFirst(),
                scratch.script(peer.getLast()).toString(),
                file.toString(),
                Integer.toString(components));
        try {
          scratch.run(String.join(" ", peer), command, line -> report(line, ours, out));
        } catch (IOException | BadInputException absent) {
          out.println(
              "  "
                  + peer.getLast()
                  + " was skipped: "
                  + Messages.printable(Messages.causeOf(absent)));
        }
      }
    }
  }

  static Factors fit(Nmf nmf, Table table) {
    return table
        .sparse()
        .map(nmf::fit)
        .orElseGet(() -> nmf.fit(table.dense().values(), table.rows(), table.columns()));
  }

  /** Repeats a fit for so long that the JIT has finished. */
  static Finish quickest(Supplier<Factors> fit, double seconds) {
    long end = System.nanoTime() + Math.round(1e9 * seconds);
    Factors factors = fit.get();
    double least = Double.POSITIVE_INFINITY;
    do {
      long start = System.nanoTime();
      factors = fit.get();
      least = Math.min(least, (System.nanoTime() - start) / 1e9);
    } while (System.nanoTime() - end < 0);
    double[] loss = factors.loss();
    return new Finish("drumfactor", least, factors.relativeError(), loss[loss.length - 1]);
  }

  /** In the form that plain.py describes. */
  static void save(Table table, Path file) throws IOException {
    SparseMatrix sparse = table.sparse().orElse(null);
    float[] values = sparse == null ? table.dense().values() : sparse.values();
    int[] starts = sparse == null ? new int[0] : sparse.rowStarts();
    int[] indices = sparse == null ? new int[0] : sparse.columnIndices();
    long words = 3L + starts.length + indices.length + values.length;
    ByteBuffer bytes =
        ByteBuffer.allocate(Math.toIntExact(Float.BYTES * words)).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .asIntBuffer()
        .put(table.rows())
        .put(table.columns())
        .put(sparse == null ? -1 : values.length)
        .put(starts)
        .put(indices);
    bytes.asFloatBuffer().put((int) words - values.length, values);
    Files.write(file, bytes.array());
  }

  private static void report(String line, Finish ours, PrintWriter out) {
    String[] cells = line.split("\t", -1);
    if (cells.length < 3) {
      out.println("  " + Messages.printable(line));
      return;
    }
    Finish peer =
        new Finish(
            cells[0], Double.parseDouble(cells[1]), Double.parseDouble(cells[2]), Double.NaN);
    print(
        peer,
        String.format(
            Locale.ROOT,
            "  ours is %.1f x as fast, with %+.2f%% error",
            peer.seconds / ours.seconds,
            100 * (ours.error / peer.error - 1)),
        out);
  }

  private static void print(Finish finish, String verdict, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "  %-19s %8.3f s  relative error %.5f%s%n",
        finish.name,
        finish.seconds,
        finish.error,
        verdict);
  }
}
