package io.drumfactor.cli.output;

import io.drumfactor.engine.Scores;
import java.util.Comparator;
import java.util.List;

/** Drums in the order in which a kit is listed, from the kick up. */
public final class KitOrder {
  /** Our own labels. */
  static final List<String> LABELS =
      List.of(
          "kick",
          "snare",
          "hihat",
          "hihat-open",
          "hihat-pedal",
          "tom-low",
          "tom-mid",
          "tom-high",
          "cymbal-ride",
          "cymbal-crash",
          "side-stick",
          "clap",
          "cowbell",
          "tambourine");

  /** Another name goes after our own labels of its kind, and one of no kind goes last. */
  public static final Comparator<String> OF_LABELS =
      Comparator.comparingInt(
              (String label) -> place(Scores.KINDS, Scores.kindOf(label).orElse("")))
          .thenComparingInt(label -> place(LABELS, label));

  private KitOrder() {}

  private static int place(List<String> names, String name) {
    return names.contains(name) ? names.indexOf(name) : names.size();
  }
}
