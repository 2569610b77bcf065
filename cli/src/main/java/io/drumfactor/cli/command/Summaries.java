package io.drumfactor.cli.command;

import io.drumfactor.cli.output.KitOrder;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.Decomposition;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.StemFiles;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.Factors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;

/** Lines that the summaries of several commands share. */
final class Summaries {
  /** Under a tolerance above this, "converged" would promise too much. */
  private static final double LOOSE = 0.01;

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
    Factors factors = result.factors().orElseThrow();
    String iterations = Messages.count(result.loss().length, "iteration");
    lines.add(
        "relative error "
            + error(result.relativeError())
            + "; "
            + factors.settings().method().spelling()
            + switch (factors.ending()) {
              case CONVERGED ->
                  (factors.settings().tolerance() > LOOSE
                          ? " met its loose tolerance in "
                          : " converged in ")
                      + iterations;
              case SCHEDULE -> " ran the paper's schedule, in " + iterations;
              case RAN_OUT -> " had not converged when its " + iterations + " ran out";
            });
    lines.add(
        "share of the power: "
            + ofEach(
                result.labels(), result.powers(), power -> Messages.decimal(100 * power, 1) + "%"));
    if (factors.stability().length > 0) {
      lines.add(
          "stability over the starts, from 0 to 1: "
              + ofEach(
                  result.labels(),
                  factors.stability(),
                  stability -> Messages.decimal(stability, 2)));
    }
    return lines;
  }

  private static String ofEach(List<String> labels, double[] values, DoubleFunction<String> shown) {
    List<String> parts = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      parts.add(labels.get(k) + " " + shown.apply(values[k]));
    }
    return String.join(", ", parts);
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
