package io.drumfactor.cli.command;

import io.drumfactor.cli.output.KitOrder;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.Decomposition;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.StemFiles;
import io.drumfactor.kernels.Shape;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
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

  static String stems(StemFiles files) {
    return Messages.count(files.stems().stream().filter(stem -> !stem.isResidual()).count(), "stem")
        + "; the residual holds "
        + Messages.decimal(100 * files.residualShare(), 1)
        + "% of the energy";
  }

  /** How well a decomposition fits, and whether more iterations would help. */
  static List<String> fit(Decomposition result) {
    Shape shape = result.shape();
    List<String> lines = new ArrayList<>();
    lines.add(
        Messages.count(shape.components(), "component")
            + " of "
            + Messages.count(shape.lags(), "frame")
            + " fit "
            + shape.bins()
            + " x "
            + shape.frames()
            + " with a mean absolute error of "
            + error(result.meanAbsoluteError()));
    result
        .heldOutError()
        .ifPresent(error -> lines.add("on the cells that were left out it is " + error(error)));
    String iterations = Messages.count(result.loss().length, "iteration");
    lines.add(
        "relative error "
            + error(result.relativeError())
            + (result.converged()
                ? "; converged in " + iterations
                : "; not converged when its " + iterations + " ran out"));
    double[] powers = result.powers();
    List<String> shares = new ArrayList<>();
    for (int k = 0; k < powers.length; k++) {
      shares.add(result.labels().get(k) + " " + Messages.decimal(100 * powers[k], 1) + "%");
    }
    lines.add("share of the power: " + String.join(", ", shares));
    return lines;
  }

  /** Four places, and more where a small value needs them for three digits. */
  private static String error(double error) {
    if (error > 0 && (error < 1e-9 || error > 1e12)) {
      return String.format(Locale.ROOT, "%.2e", error);
    }
    return Messages.decimal(
        error, error > 0 ? Math.max(4, 2 - (int) Math.floor(Math.log10(error))) : 4);
  }

  private static List<String> inKitOrder(Set<String> labels) {
    return labels.stream().sorted(KitOrder.OF_LABELS).toList();
  }
}
