package io.drumfactor.nmf.method;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Residuals;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * What a fit can be judged by.
 *
 * @param powers the share of ‖X‖² that each component's part alone explains, and at least 0
 * @param dead the components whose part is nothing beside the data
 * @param faint whether the whole model is far too small for the data
 */
public record Diagnostics(
    Residuals misfit, boolean converged, double[] powers, BitSet dead, boolean faint) {
  /** No more than this many are named in one warning. */
  private static final int MOST_NAMED = 8;

  /** Without a tolerance, a fit has converged if it would have stopped under this one. */
  private static final double TOLERANCE = 1e-3;

  /** Under this relative error, float32 leaves little to gain, and the loss need not level off. */
  private static final double EXACT = 1e-3;

  /** For a fit whose components are not judged. */
  public static Diagnostics of(Fit fit, Kernels kernels) {
    Residuals misfit = Residuals.of(fit.model(), kernels);
    return new Diagnostics(
        misfit, hasConverged(fit.loss(), 0, misfit), new double[0], new BitSet(), false);
  }

  /** By the tolerance that was asked for, or 0 for none. */
  public static boolean hasConverged(double[] loss, double tolerance, Residuals misfit) {
    return misfit.relative() < EXACT
        || Solver.hasSettled(loss, loss.length, tolerance == 0 ? TOLERANCE : tolerance);
  }

  /** Of an empty fit, of dead components, and of rows and columns that the data says nothing of. */
  public List<String> warnings(Options options, Observations given, Names names) {
    List<String> warnings = new ArrayList<>();
    String penalties = String.join(" and ", FitOptions.penalties(options));
    String cause = penalties.isEmpty() ? "" : "; try a smaller " + penalties;
    // The cross penalty is there to kill spare components.
    boolean meant = cause.isEmpty() || penalties.equals("--cross-orthogonality");
    if (dead.cardinality() == powers.length || (faint && !cause.isEmpty())) {
      warnings.add("the fit is empty, or nearly so" + cause);
    } else if (!dead.isEmpty()) {
      warnings.add(
          list("component", dead, names.components)
              + " died, and explain"
              + (dead.cardinality() == 1 ? "s" : "")
              + " nothing"
              + (meant ? "; fewer components would do" : cause + ", or fewer components"));
    }
    BitSet rows = new BitSet(), columns = new BitSet();
    if (!given.missing().isEmpty()) {
      rows.set(0, given.rows());
      columns.set(0, given.columns());
      BitSet missing = given.missing();
      for (int i = missing.nextClearBit(0);
          i < given.values().length;
          i = missing.nextClearBit(i + 1)) {
        rows.clear(i / given.columns());
        columns.clear(i % given.columns());
      }
    }
    String guess = " is missing, so the model there is only a guess";
    if (!rows.isEmpty()) {
      warnings.add("every cell of " + list("row", rows, names.rows) + guess);
    }
    if (!columns.isEmpty()) {
      warnings.add("every cell of " + list("column", columns, names.columns) + guess);
    }
    return warnings;
  }

  /** What warnings call things. Where a list is empty, they are counted from 0. */
  public record Names(List<String> components, List<String> rows, List<String> columns) {
    public static final Names NONE = new Names(List.of(), List.of(), List.of());
  }

  private static String list(String kind, BitSet members, List<String> names) {
    List<String> named = new ArrayList<>();
    for (int i = members.nextSetBit(0);
        i >= 0 && named.size() < MOST_NAMED;
        i = members.nextSetBit(i + 1)) {
      named.add(names.isEmpty() ? String.valueOf(i) : names.get(i));
    }
    int more = members.cardinality() - named.size();
    return kind
        + (named.size() == 1 ? " " : "s ")
        + String.join(", ", named)
        + (more == 0 ? "" : " and " + more + " more")
        + (names.isEmpty() ? " (counted from 0)" : "");
  }
}
