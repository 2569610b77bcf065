package io.drumfactor.engine.io.table;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Matrix;
import io.drumfactor.engine.io.npy.FactorsFile;
import io.drumfactor.engine.io.npy.NpyArray;
import io.drumfactor.engine.io.npy.NpzReader;
import io.drumfactor.nmf.SparseMatrix;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Matrices that NumPy saved, and the sparse ones of SciPy's {@code save_npz}. */
final class NumpyReader {
  private NumpyReader() {}

  static Contents matrix(NpyArray array) {
    int[] shape = array.shape();
    if (shape.length != 2 || array.values().length == 0) {
      throw new BadInputException(
          "must hold an N x T matrix, but it is " + FactorsFile.describe(shape));
    }
    return Contents.of(new Matrix(array.values(), shape[0], shape[1]));
  }

  static Contents archive(Path file, String variable) {
    try (NpzReader archive = NpzReader.open(file)) {
      if (archive.has("format") && archive.has("shape") && archive.has("data")) {
        return sparse(archive);
      }
      List<Variable> variables = new ArrayList<>();
      for (String name : archive.names()) {
        int[] shape = archive.shapeOfNumbers(name);
        if (shape.length == 2) {
          variables.add(new Variable(name, shape[0], shape[1], () -> matrix(archive.floats(name))));
        }
      }
      return Variable.choose(variables, variable);
    }
  }

  private static Contents sparse(NpzReader archive) {
    int[] shape = archive.ints("shape");
    if (shape.length != 2) {
      throw new BadInputException(
          "must hold an N x T matrix, but it is " + FactorsFile.describe(shape));
    }
    int rows = shape[0], columns = shape[1];
    NpyArray data = archive.floats("data");
    float[] values = data.values();
    Triplets.requireRoom(rows, columns, values.length / 2);
    String format = String.join("", archive.strings("format"));
    return switch (format) {
      case "csr" ->
          Contents.of(
              SparseMatrix.ofRows(
                  rows, columns, archive.ints("indptr"), archive.ints("indices"), values));
      case "csc" ->
          Contents.of(
              SparseMatrix.ofColumns(
                  rows, columns, archive.ints("indptr"), archive.ints("indices"), values));
      case "coo" -> Contents.of(cells(archive, rows, columns, values));
      case "bsr" -> blocks(archive.ints("indptr"), archive.ints("indices"), data, rows, columns);
      case "dia" -> diagonals(archive.ints("offsets"), data, rows, columns);
      default ->
          throw new BadInputException(
              "is a sparse matrix of a form that cannot be read; save its tocsr()");
    };
  }

  private static SparseMatrix cells(NpzReader archive, int rows, int columns, float[] values) {
    if (!archive.has("coords")) {
      return SparseMatrix.ofCells(rows, columns, archive.ints("row"), archive.ints("col"), values);
    }
    int[] both = archive.ints("coords");
    int[] across = Arrays.copyOfRange(both, both.length / 2, both.length);
    return SparseMatrix.ofCells(
        rows, columns, Arrays.copyOf(both, both.length / 2), across, values);
  }

  /** Compressed rows whose cells are small dense blocks. */
  private static Contents blocks(
      int[] starts, int[] indices, NpyArray data, int rows, int columns) {
    int[] shape = data.shape();
    if (shape.length != 3 || shape[0] != indices.length || shape[1] == 0 || shape[2] == 0) {
      throw new BadInputException("its blocks do not fit their indices");
    }
    int height = shape[1], width = shape[2];
    // This checks the starts and the indices.
    SparseMatrix.ofRows(rows / height, columns / width, starts, indices, new float[indices.length]);
    Triplets cells = new Triplets(rows, columns);
    for (int row = 0, i = 0; row < rows / height; row++) {
      for (; i < starts[row + 1] * height * width; i++) {
        int column = indices[i / (height * width)] * width + i % width;
        cells.add(row * height + i / width % height, column, data.values()[i]);
      }
    }
    return cells.finish();
  }

  /** Each row of the data is a diagonal, with its values at their own columns. */
  private static Contents diagonals(int[] offsets, NpyArray data, int rows, int columns) {
    if (data.shape().length != 2 || data.shape()[0] != offsets.length) {
      throw new BadInputException("its diagonals do not fit their offsets");
    }
    Triplets cells = new Triplets(rows, columns);
    int length = data.shape()[1];
    for (int i = 0; i < data.values().length; i++) {
      long row = (long) (i % length) - offsets[i / length];
      if (i % length < columns && row >= 0 && row < rows) {
        cells.add((int) row, i % length, data.values()[i]);
      }
    }
    return cells.finish();
  }
}
