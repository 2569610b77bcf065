package io.drumfactor.engine;

import io.drumfactor.engine.io.npy.FactorsFile;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.SparseMatrix;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.UnfitMatrixException;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Applies the options that say how much each cell of a matrix counts. */
record CellChoice(DecomposeOptions options) {
  Observations of(float[] data, int rows, int columns) {
    BitSet missing =
        options.get(DecomposeOptions.NAN_IS_MISSING) ? Nmf.nanCells(data) : new BitSet();
    float[] mask = values(DecomposeOptions.MASK, "the mask is ", rows, columns);
    for (int i = 0; mask != null && i < data.length; i++) {
      if (Float.isNaN(mask[i])) {
        throw new BadInputException(
            "the mask holds NaN; give 0 for a cell to leave out, and 1 for any other");
      } else if (mask[i] == 0) {
        missing.set(i);
      }
    }
    Observations cells = Observations.dense(data, rows, columns, missing);
    float[] weights = values(DecomposeOptions.WEIGHTS, "the weights are ", rows, columns);
    try {
      cells = weights == null ? cells : cells.weighted(weights);
    } catch (UnfitMatrixException fault) {
      throw Factorisation.refusal(fault);
    }
    if (cells.missing().cardinality() == data.length) {
      throw new BadInputException("every cell is missing, so there is nothing to fit");
    }
    return cells;
  }

  /** What makes a dense copy of this matrix necessary, if anything does. */
  Optional<String> needForDense(SparseMatrix matrix) {
    if (options.beta() != 1 && options.beta() != 2) {
      return Optional.of("--beta " + options.beta());
    } else if (options.get(DecomposeOptions.MASK).isPresent()) {
      return Optional.of("--mask");
    } else if (options.get(DecomposeOptions.WEIGHTS).isPresent()) {
      return Optional.of("--weights");
    }
    boolean hasGaps =
        options.get(DecomposeOptions.NAN_IS_MISSING) && !Nmf.nanCells(matrix.values()).isEmpty();
    return hasGaps ? Optional.of("--nan-is-missing") : Optional.empty();
  }

  private float @Nullable [] values(
      Option<Optional<Matrix>> option, String subject, int rows, int columns) {
    Matrix given = options.get(option).orElse(null);
    if (given != null && (given.rows() != rows || given.columns() != columns)) {
      throw new BadInputException(
          subject
              + FactorsFile.describe(given.rows(), given.columns())
              + ", but this input is "
              + FactorsFile.describe(rows, columns));
    }
    return given == null ? null : given.values();
  }
}
