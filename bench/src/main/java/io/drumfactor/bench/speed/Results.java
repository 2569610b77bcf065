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
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * One machine's results, and their TSV file: the machine's fields, a header, then the rows.
 *
 * @param load how many cores other programs kept busy during the run
 */
record Results(Machine machine, List<Timing> timings, OptionalDouble load) {
  /** Files of the first releases end here, with no spread. */
  private static final String HEADER =
      "part\tname\tshape\tbackend\tset\tthreads\tms\tgflops\tpeak_share\treal_time";

  private static final String SPREAD = "\tspread";
  private static final double NOISY_LOAD = 0.25;
  private static final double NOISY_SPREAD = 0.1;
  private static final int LARGEST_FILE = 1 << 24;

  /** These results in place of the same benchmarks among the earlier ones. */
  Results over(Results earlier) {
    Map<String, Timing> merged = new LinkedHashMap<>();
    Stream.concat(earlier.timings.stream(), timings.stream())
        .forEach(timing -> merged.put(timing.key().label(), timing));
    if (merged.size() == timings.size()) {
      return this;
    }
    // Rows of the earlier run stay, so its commit and its load still count.
    String commits =
        Stream.of(earlier, this)
            .flatMap(each -> Stream.of(each.commit().split(" ", -1)))
            .distinct()
            .collect(Collectors.joining(" "));
    return new Results(
        Machine.of(machine.values(), machine.setup().withCommit(commits)),
        merged.values().stream()
            .sorted(Comparator.comparing(timing -> timing.key().part()))
            .toList(),
        DoubleStream.concat(earlier.load.stream(), load.stream()).max());
  }

  String commit() {
    return machine.setup().commit();
  }

  /** Why these times are not to be trusted, if they are not. */
  Optional<String> noise() {
    if (load.orElse(0) > NOISY_LOAD) {
      return Optional.of(
          String.format(Locale.ROOT, "other programs kept %.1f cores busy", load.orElse(0)));
    }
    long wide = timings.stream().filter(timing -> timing.spread() > NOISY_SPREAD).count();
    return 2 * wide > timings.size()
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "%d of %d times spread by over %.0f%%",
                wide,
                timings.size(),
                100 * NOISY_SPREAD))
        : Optional.empty();
  }

  Optional<Timing> find(String label) {
    return timings.stream().filter(timing -> timing.key().label().equals(label)).findFirst();
  }

  void write(Path file) throws IOException {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < Machine.FIELDS.size(); i++) {
      lines.add("# " + Machine.FIELDS.get(i) + "\t" + Messages.printable(machine.values().get(i)));
    }
    for (int i = 0; i < Setup.FIELDS.size(); i++) {
      lines.add(
          "# " + Setup.FIELDS.get(i) + "\t" + Messages.printable(machine.setup().values().get(i)));
    }
    load.ifPresent(cores -> lines.add(String.format(Locale.ROOT, "# load\t%.2f", cores)));
    noise().ifPresent(cause -> lines.add("# noisy\t" + cause));
    lines.add(HEADER + SPREAD);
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
              cell(timing.realTime()),
              cell(timing.spread())));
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
      Map<String, String> more = new LinkedHashMap<>();
      OptionalDouble load = OptionalDouble.empty();
      for (; at < lines.size() && lines.get(at).startsWith("# "); at++) {
        String[] pair = lines.get(at).substring(2).split("\t", 2);
        require(pair.length == 2, "expected a name, a tab and a value");
        String value = Messages.printable(pair[1].strip());
        more.put(pair[0].toLowerCase(Locale.ROOT), value);
        if (pair[0].equalsIgnoreCase("load")) {
          require(value.matches("[0-9]{1,6}(\\.[0-9]+)?"), "`" + value + "` is not a load");
          load = OptionalDouble.of(Double.parseDouble(value));
        }
      }
      List<String> setup =
          Setup.FIELDS.stream().map(name -> more.getOrDefault(name, Key.NONE)).toList();
      String header = at < lines.size() ? lines.get(at).strip().toLowerCase(Locale.ROOT) : "";
      require(
          header.equals(HEADER) || header.equals(HEADER + SPREAD),
          "expected the header " + (HEADER + SPREAD).replace('\t', ' '));
      List<Timing> timings = new ArrayList<>();
      for (at++; at < lines.size(); at++) {
        if (!lines.get(at).isBlank()) {
          timings.add(row(lines.get(at), header.split("\t", -1).length));
        }
      }
      return new Results(
          Machine.of(values, new Setup(setup.get(0), setup.get(1), setup.get(2), setup.get(3))),
          timings,
          load);
    } catch (IllegalArgumentException fault) {
      throw new BadInputException(file, "line " + (at + 1) + ": " + fault.getMessage(), fault);
    }
  }

  private static Timing row(String line, int columns) {
    List<String> cells = Stream.of(line.split("\t", -1)).map(Messages::printable).toList();
    require(cells.size() == columns, "expected " + columns + " columns, not " + cells.size());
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
        optional(cells.get(9)),
        columns > 10 ? optional(cells.get(10)) : 0);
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
