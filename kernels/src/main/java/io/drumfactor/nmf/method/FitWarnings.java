package io.drumfactor.nmf.method;

import io.drumfactor.nmf.Ending;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Puts into words what is amiss with a fit. */
public final class FitWarnings {
  /** No more than this many are named in one warning. */
  private static final int MOST_NAMED = 8;

  private final Diagnostics diagnostics;
  private final boolean ranOut;
  private final int iterations;
  private final List<Option<Double>> penalties;
  private final BitSet emptyRows;
  private final BitSet emptyColumns;

  /** It keeps nothing of the matrix. */
  public FitWarnings(
      FitMethod method, Options options, Observations matrix, Fitting.Result result) {
    diagnostics = result.diagnostics();
    iterations = result.fit().loss().length;
    ranOut = result.ending() == Ending.RAN_OUT && iterations > 0;
    penalties = method.penalties().stream().filter(weight -> options.get(weight) > 0).toList();
    emptyRows = matrix.emptyLines(true);
    emptyColumns = matrix.emptyLines(false);
  }

  /** Things go by these names. Where a list is empty, they are counted from 0. */
  public List<String> naming(List<String> components, List<String> rows, List<String> columns) {
    List<String> warnings = new ArrayList<>();
    if (ranOut) {
      warnings.add(
          "the loss had not settled after "
              + iterations
              + (iterations == 1 ? " iteration" : " iterations")
              + "; raise "
              + FitOptions.ITERATIONS
              + " for a closer fit");
    }
    ofDeadComponents(components).ifPresent(warnings::add);
    String guess = " is missing, so the model there is only a guess";
    if (!emptyRows.isEmpty()) {
      warnings.add("every cell of " + list("row", emptyRows, rows) + guess);
    }
    if (!emptyColumns.isEmpty()) {
      warnings.add("every cell of " + list("column", emptyColumns, columns) + guess);
    }
    return warnings;
  }

  private Optional<String> ofDeadComponents(List<String> names) {
    BitSet dead = diagnostics.dead();
    String cause =
        penalties.isEmpty()
            ? ""
            : "; try a smaller "
                + String.join(" and ", penalties.stream().map(Option::toString).toList());
    if (dead.cardinality() == diagnostics.powers().length
        || (diagnostics.faint() && !cause.isEmpty())) {
      return Optional.of("the fit is empty, or nearly so" + cause);
    } else if (dead.isEmpty()) {
      return Optional.empty();
    }
    // The cross penalty is there to kill spare components.
    boolean meant = penalties.isEmpty() || penalties.equals(List.of(Nmfd.CROSS_ORTHOGONALITY));
    return Optional.of(
        list("component", dead, names)
            + (dead.cardinality() == 1
                ? " died, and explains nothing"
                : " died, and explain nothing")
            + (meant ? "; fewer components would do" : cause + ", or fewer components"));
  }

  private static String list(String kind, BitSet members, List<String> names) {
    List<String> named =
        members.stream()
            .limit(MOST_NAMED)
            .mapToObj(i -> names.isEmpty() ? String.valueOf(i) : names.get(i))
            .toList();
    int more = members.cardinality() - named.size();
    return kind
        + (named.size() == 1 ? " " : "s ")
        + String.join(", ", named)
        + (more == 0 ? "" : " and " + more + " more")
        + (names.isEmpty() ? " (counted from 0)" : "");
  }
}
