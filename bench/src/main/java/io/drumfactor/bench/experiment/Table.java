package io.drumfactor.bench.experiment;

import io.drumfactor.engine.io.text.Decimals;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Prints rows of means as a Markdown table. */
record Table(PrintWriter out) {
  void begin(String title, List<String> columns) {
    out.printf(
        "%n%s%n%n| | %s |%n|---|%s%n",
        title, String.join(" | ", columns), "---|".repeat(columns.size()));
  }

  void row(String name, double... values) {
    print(name, Arrays.stream(values).mapToObj(value -> Decimals.fixed(value, 3)).toList());
  }

  /** Each column's mean over the recordings, with its standard deviation. */
  void means(String name, List<double[]> recordings, int places) {
    List<String> cells = new ArrayList<>();
    for (int column = 0; column < recordings.getFirst().length; column++) {
      int at = column;
      double mean = recordings.stream().mapToDouble(values -> values[at]).sum() / recordings.size();
      double variance =
          recordings.stream().mapToDouble(values -> Math.pow(values[at] - mean, 2)).sum()
              / recordings.size();
      cells.add(
          Decimals.fixed(mean, places) + " (" + Decimals.fixed(Math.sqrt(variance), places) + ")");
    }
    print(name, cells);
  }

  private void print(String name, List<String> cells) {
    out.println("| " + name + " | " + String.join(" | ", cells) + " |");
  }
}
