package io.drumfactor.engine;

import io.drumfactor.engine.io.npy.FactorsFile;
import io.drumfactor.nmf.Factors;
import io.drumfactor.nmf.FitSettings;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.SparseMatrix;
import io.drumfactor.nmf.model.Option;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Applies the options that say how much each cell of a matrix counts. */
record CellChoice(DecomposeOptions options) {
  Factors fit(Nmf nmf, float[] data, int rows, int columns) {
    BitSet missing = new BitSet();
    float[] mask = values(DecomposeOptions.MASK, "the mask is ", rows, columns);
    for (int i = 0; mask != null && i < data.length; i++) {
      if (Float.isNaN(mask[i])) {
        throw new BadInputException(
            "the mask holds NaN; give 0 for a cell to leave out, and 1 for any other");
      }
      missing.set(i, mask[i] == 0);
    }
    float[] given = values(DecomposeOptions.WEIGHTS, "the weights are ", rows, columns);
    if (given == null) {
      return nmf.fit(data, rows, columns, missing);
    }
    float[] weights = missing.isEmpty() ? given : given.clone();
    missing.stream().forEach(i -> weights[i] = 0);
    return nmf.fitWeighted(data, rows, columns, weights);
  }

  /** What makes a dense copy of this matrix necessary, if anything does. */
  Optional<String> needForDense(SparseMatrix matrix) {
    FitSettings nmf = options.ofMatrix();
    if (nmf.beta() != 1 && nmf.beta() != 2) {
      return Optional.of("`beta` " + nmf.beta());
    } else if (options.get(DecomposeOptions.MASK).isPresent()) {
      return Optional.of("`mask`");
    } else if (options.get(DecomposeOptions.WEIGHTS).isPresent()) {
      return Optional.of("`weights`");
    }
    boolean hasGaps = nmf.nanIsMissing() && !Nmf.nanCells(matrix.values()).isEmpty();
    return hasGaps ? Optional.of("`nanIsMissing`") : Optional.empty();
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
