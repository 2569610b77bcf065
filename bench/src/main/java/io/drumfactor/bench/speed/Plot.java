package io.drumfactor.bench.speed;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * An SVG bar chart. Each bar carries its machine's number, so that colour is never the only cue.
 */
final class Plot {
  /** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000");

  private static final int WIDTH = 1000;
  private static final int MARGIN = 12;
  private static final int BARS_LEFT = 400;
  private static final int LONGEST_BAR = 360;
  private static final int ROW = 16;

  private final StringBuilder body = new StringBuilder();
  private int top = MARGIN;

  private Plot() {}

  static String svg(SideBySide results) {
    return new Plot().draw(results);
  }

  private String draw(SideBySide results) {
    List<Results> machines = results.machines();
    text(MARGIN, "Speed as a share of the fastest machine's. Longer is faster.");
    top += 2 * ROW;
    for (int index = 0; index < machines.size(); index++) {
      bar(MARGIN, ROW, index, results.legend(index));
    }
    for (String label : results.labels()) {
      top += ROW / 2;
      text(MARGIN, label);
      double fastest =
          machines.stream()
              .flatMap(each -> each.find(label).stream())
              .mapToDouble(Timing::millis)
              .min()
              .orElseThrow();
      for (int index = 0; index < machines.size(); index++) {
        Optional<Timing> timing = machines.get(index).find(label);
        bar(
            BARS_LEFT,
            Math.round(LONGEST_BAR * timing.map(each -> fastest / each.millis()).orElse(0.0)),
            index,
            SideBySide.tag(index) + " " + timing.map(Timing::figures).orElse("not measured"));
      }
    }
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">
        <title>drumfactor benchmarks</title>
        <rect width="100%%" height="100%%" fill="white"/>
        %s</svg>
        """,
        WIDTH,
        top + MARGIN,
        body);
  }

  private void bar(int left, long width, int machine, String caption) {
    body.append(
        String.format(
            Locale.ROOT,
            "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>%n",
            left,
            top,
            width,
            ROW - 2,
            COLOURS.get(machine % COLOURS.size())));
    text(left + width + 6, caption);
    top += ROW;
  }

  private void text(long left, String text) {
    String escaped =
        text.replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replaceAll("[\\p{Cc}\\x{FFFE}\\x{FFFF}]", " ");
    body.append(
        String.format(
            Locale.ROOT, "<text x=\"%d\" y=\"%d\">%s</text>%n", left, top + ROW - 5, escaped));
  }
}
