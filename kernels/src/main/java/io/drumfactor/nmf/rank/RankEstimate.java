package io.drumfactor.nmf.rank;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a search found.
 *
 * @param fewest the lowest answer of the seeds that were tried, and {@code most} the highest
 * @param clear whether half or twice the gain that is asked of a component gives the same K
 * @param templates W[K,N,L] of the patterns, where the search ends with them
 * @param evidence lines for a reader
 */
public record RankEstimate(
    int components,
    int fewest,
    int most,
    boolean clear,
    float @Nullable [] templates,
    List<String> evidence) {

  private static final int TRIALS_IN_LINE = 10;

  /** With a table of what was measured at each K. */
  static RankEstimate of(
      int components,
      boolean clear,
      float @Nullable [] templates,
      String verdict,
      String measure,
      Map<Integer, String> trials) {
    List<String> lines = new ArrayList<>(List.of(verdict));
    List<Integer> tried = List.copyOf(trials.keySet());
    for (int from = 0; from < tried.size(); from += TRIALS_IN_LINE) {
      List<Integer> some = tried.subList(from, Math.min(tried.size(), from + TRIALS_IN_LINE));
      lines.add(line("K", some.stream().map(String::valueOf).toList()));
      lines.add(line(measure, some.stream().map(k -> trials.getOrDefault(k, "")).toList()));
    }
    return new RankEstimate(components, components, components, clear, templates, lines);
  }

  private static String line(String heading, List<String> cells) {
    StringBuilder line = new StringBuilder("  " + heading + " ".repeat(15 - heading.length()));
    cells.forEach(cell -> line.append(" ".repeat(Math.max(1, 8 - cell.length()))).append(cell));
    return line.toString();
  }
}
