package io.drumfactor.bench.speed;

import io.drumfactor.cli.output.AtomicFile;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One machine's results, and their TSV file: the machine's fields, a header, then the rows. */
record Results(Machine machine, List<Timing> timings) {
  private static final String HEADER =
      "part\tname\tshape\tbackend\tset\tthreads\tms\tgflops\tpeak_share\treal_time";
  private static final int COLUMNS = 10;
  private static final int LARGEST_FILE = 1 << 24;

  /** These results in place of the same benchmarks among the earlier ones. */
  Results over(List<Timing> earlier) {
    Map<String, Timing> merged = new LinkedHashMap<>();
    Stream.concat(earlier.stream(), timings.stream())
        .forEach(timing -> merged.put(timing.key().label(), timing));
    return new Results(
        machine,
        merged.values().stream()
            .sorted(Comparator.comparing(timing -> timing.key().part()))
            .toList());
  }

  Optional<Timing> find(String label) {
    return timings.stream().filter(timing -> timing.key().label().equals(label)).findFirst();
  }

  void write(Path file) throws IOException {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < Machine.FIELDS.size(); i++) {
      lines.add("# " + Machine.FIELDS.get(i) + "\t" + Messages.printable(machine.values().get(i)));
    }
    lines.add(HEADER);
    for (Timing timing : timings) {
      Key key = timing.key();
      lines.add(
          String.join(
              "\t",
              key.part().toString(),
              key.name(),
              key.shape(),
              key.backend(),
              key.set(),
              Integer.toString(key.threads()),
              cell(timing.millis()),
              cell(timing.gigaflops()),
              cell(timing.peakShare()),
              cell(timing.realTime())));
    }
    AtomicFile.write(file, partial -> Files.writeString(partial, String.join("\n", lines) + "\n"));
  }

  private static String cell(double value) {
    return value > 0 ? String.format(Locale.ROOT, "%.6g", value) : Key.NONE;
  }

  static Results read(Path file) throws IOException {
    if (Files.size(file) > LARGEST_FILE) {
      throw new BadInputException(file, "is too large to hold benchmark results");
    }
    List<String> lines =
        new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
            .replace("\uFEFF", "")
            .lines()
            .toList();
    int at = 0;
    try {
      List<String> values = new ArrayList<>();
      for (; at < Machine.FIELDS.size(); at++) {
        String prefix = "# " + Machine.FIELDS.get(at) + "\t";
        require(
            at < lines.size() && lines.get(at).regionMatches(true, 0, prefix, 0, prefix.length()),
            "expected `" + prefix.strip() + "`, a tab and a value, as `bench run` writes");
        values.add(Messages.printable(lines.get(at).substring(prefix.length())));
      }
      require(
          at < lines.size() && lines.get(at).strip().equalsIgnoreCase(HEADER),
          "expected the header " + HEADER.replace('\t', ' '));
      List<Timing> timings = new ArrayList<>();
      for (at++; at < lines.size(); at++) {
        if (!lines.get(at).isBlank()) {
          timings.add(row(lines.get(at)));
        }
      }
      return new Results(Machine.of(values), timings);
    } catch (IllegalArgumentException fault) {
      throw new BadInputException(file, "line " + (at + 1) + ": " + fault.getMessage(), fault);
    }
  }

  private static Timing row(String line) {
    List<String> cells = Stream.of(line.split("\t", -1)).map(Messages::printable).toList();
    require(cells.size() == COLUMNS, "expected " + COLUMNS + " columns, not " + cells.size());
    Suite part =
        Stream.of(Suite.values())
            .filter(each -> each.toString().equalsIgnoreCase(cells.get(0)))
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException("there is no part `" + cells.get(0) + "`"));
    require(
        cells.get(5).matches("[1-9][0-9]{0,5}"),
        "`" + cells.get(5) + "` is not a number of threads");
    Key key =
        new Key(
            part,
            cells.get(1),
            cells.get(2),
            cells.get(3),
            cells.get(4),
            Integer.parseInt(cells.get(5)));
    return new Timing(
        key,
        positive(cells.get(6)),
        optional(cells.get(7)),
        optional(cells.get(8)),
        optional(cells.get(9)));
  }

  private static double optional(String cell) {
    return cell.equals(Key.NONE) ? 0 : positive(cell);
  }

  private static double positive(String cell) {
    double value =
        cell.matches("[0-9]+(\\.[0-9]*)?([eE][-+]?[0-9]+)?") ? Double.parseDouble(cell) : 0;
    require(value > 0 && Double.isFinite(value), "`" + cell + "` is not a positive number");
    return value;
  }

  private static void require(boolean holds, String cause) {
    if (!holds) {
      throw new IllegalArgumentException(cause);
    }
  }
}
