package io.drumfactor.bench.speed;

import io.drumfactor.cli.terminal.Messages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Several machines' results, matched by benchmark. Machines are numbered from 1. */
record SideBySide(List<Results> machines) {
  /** Every benchmark that any of them ran. */
  List<String> labels() {
    return machines.stream()
        .flatMap(results -> results.timings().stream())
        .map(Timing::key)
        .sorted(Comparator.comparing(Key::part))
        .map(Key::label)
        .distinct()
        .toList();
  }

  static String tag(int index) {
    return "[" + (index + 1) + "]";
  }

  String legend(int index) {
    return tag(index) + " " + machines.get(index).machine().describe();
  }

  List<String> table() {
    List<String> lines = new ArrayList<>();
    List<String> labels = labels();
    List<List<String>> columns = new ArrayList<>();
    columns.add(Stream.concat(Stream.of("benchmark"), labels.stream()).toList());
    for (int index = 0; index < machines.size(); index++) {
      Results results = machines.get(index);
      lines.add(
          legend(index)
              + (results.commit().equals(Key.NONE) ? "" : ", commit " + results.commit()));
      results.noise().ifPresent(cause -> lines.add("    noisy: " + cause));
      columns.add(
          Stream.concat(Stream.of(tag(index)), labels.stream().map(label -> cell(results, label)))
              .toList());
    }
    if (machines.size() > 1) {
      lines.add("2.00x is twice as fast as [1], and ~ marks a difference within the noise.");
      if (!oneCommit()) {
        lines.add("Warning: these are not known to be of one commit, so the code may differ too.");
      }
    }
    lines.add("");
    for (int row = 0; row <= labels.size(); row++) {
      StringBuilder line = new StringBuilder();
      for (List<String> column : columns) {
        line.append(
            Messages.padded(
                column.get(row), 2 + column.stream().mapToInt(String::length).max().orElse(0)));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  private boolean oneCommit() {
    String first = machines.getFirst().commit();
    return first.matches("\\p{XDigit}+")
        && machines.stream().allMatch(each -> each.commit().equals(first));
  }

  private String cell(Results results, String label) {
    Optional<Timing> base =
        machines.getFirst().find(label).filter(first -> !results.equals(machines.getFirst()));
    return results
        .find(label)
        .map(timing -> timing.figures() + base.map(other -> " " + timing.against(other)).orElse(""))
        .orElse(Key.NONE);
  }
}
