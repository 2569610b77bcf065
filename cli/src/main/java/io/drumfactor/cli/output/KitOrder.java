package io.drumfactor.cli.output;

import io.drumfactor.engine.Scores;
import java.util.Comparator;
import java.util.List;

/** Drums in the order in which a kit is listed, from the kick up. */
public final class KitOrder {
  /** Another name goes after our own labels of its kind, and one of no kind goes last. */
  public static final Comparator<String> OF_LABELS =
      Comparator.comparingInt(
              (String label) -> place(Scores.KINDS, Scores.kindOf(label).orElse("")))
          .thenComparingInt(label -> place(Scores.LABELS, label));

  private KitOrder() {}

  private static int place(List<String> names, String name) {
    return names.contains(name) ? names.indexOf(name) : names.size();
  }
}
