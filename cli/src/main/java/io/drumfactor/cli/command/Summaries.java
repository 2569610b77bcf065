package io.drumfactor.cli.command;

import io.drumfactor.cli.output.KitOrder;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.Hit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lines that the summaries of several commands share. */
final class Summaries {
  private Summaries() {}

  /** Such as "40 hits: kick 16, snare 24". The given labels are listed even without a hit. */
  static String hits(List<String> labels, List<Hit> hits) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (String label : labels) {
      counts.put(label, 0);
    }
    for (Hit hit : hits) {
      counts.put(hit.label(), counts.getOrDefault(hit.label(), 0) + 1);
    }
    List<String> parts = new ArrayList<>();
    for (String label : labels.isEmpty() ? inKitOrder(counts.keySet()) : counts.keySet()) {
      parts.add(label + " " + counts.get(label));
    }
    return Messages.count(hits.size(), "hit")
        + (parts.isEmpty() ? "" : ": ")
        + String.join(", ", parts);
  }

  private static List<String> inKitOrder(Set<String> labels) {
    return labels.stream().sorted(KitOrder.OF_LABELS).toList();
  }
}
