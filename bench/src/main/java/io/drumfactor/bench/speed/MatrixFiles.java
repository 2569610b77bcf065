package io.drumfactor.bench.speed;

import io.drumfactor.engine.Matrix;
import io.drumfactor.engine.Table;
import io.drumfactor.engine.io.npy.NpzWriter;
import io.drumfactor.nmf.SparseMatrix;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Saves made-up matrices, for the command line to read. */
final class MatrixFiles {
  private MatrixFiles() {}

  /**
   * As .npz, or a sparse one as Matrix Market. Returns the file, whose name has gained its
   * extension.
   */
  static Path save(Table table, Path stem) throws IOException {
    SparseMatrix sparse = table.sparse().orElse(null);
    Path file = Path.of(stem + (sparse == null ? ".npz" : ".mtx"));
    if (sparse == null) {
      try (NpzWriter writer = new NpzWriter(file)) {
        writer.put("X", table.dense().values(), table.rows(), table.columns());
      }
      return file;
    }
    int[] starts = sparse.rowStarts(), columns = sparse.columnIndices();
    float[] values = sparse.values();
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          "%%MatrixMarket matrix coordinate real general\n"
              + table.rows()
              + " "
              + table.columns()
              + " "
              + values.length
              + "\n");
      for (int row = 0; row < table.rows(); row++) {
        for (int i = starts[row]; i < starts[row + 1]; i++) {
          out.write((row + 1) + " " + (columns[i] + 1) + " " + values[i] + "\n");
        }
      }
    }
    return file;
  }

  static Path csv(Matrix matrix, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < matrix.values().length; i++) {
        out.write(matrix.values()[i] + ((i + 1) % matrix.columns() == 0 ? "\n" : ","));
      }
    }
    return file;
  }
}
