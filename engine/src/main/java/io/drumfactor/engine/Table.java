package io.drumfactor.engine;

import io.drumfactor.engine.io.table.Contents;
import io.drumfactor.engine.io.table.TableFile;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.nmf.SparseMatrix;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A matrix, dense or sparse, with any names of its rows and columns. It holds the matrix that it is
 * given, not a copy.
 */
public final class Table {
  /** Which of the first row and the first column of a CSV file hold names. */
  public enum Names {
    /** As the file shows. A guess gets a warning. */
    AUTO,
    /** Neither. */
    NONE,
    /** The first column names the rows. */
    ROWS,
    /** The first row names the columns. */
    COLUMNS,
    /** Both. */
    BOTH
  }

  private final Contents contents;

  private Table(Contents contents) {
    this.contents = contents;
  }

  /** With no names. */
  public static Table of(Matrix matrix) {
    return new Table(Contents.of(matrix));
  }

  /** With no names. */
  public static Table of(SparseMatrix matrix) {
    return new Table(Contents.of(matrix));
  }

  /**
   * Reads CSV or other delimited text, Matrix Market, NumPy's .npy and .npz, SciPy's sparse .npz,
   * MATLAB's .mat, or HDF5. A missing cell, such as NA, is NaN. The last two formats need {@code
   * us.hebi.matlab.mat:mfl-core} and {@code io.jhdf:jhdf} among the dependencies.
   *
   * @throws BadInputException if the file is missing or damaged, or holds no matrix or several
   */
  public static Table open(Path file) {
    return open(file, "", Names.AUTO);
  }

  /** The same, with the name of one of the file's matrices unless that is empty. */
  public static Table open(Path file, String variable, Names names) {
    return new Table(new TableFile(file).read(variable, names));
  }

  /** Whether a file is meant as a matrix, by how it begins or by its name. */
  public static boolean isTable(Path file) {
    return new TableFile(file).format() != null;
  }

  /** The same matrix with these names. Each list is empty, or has one for every row or column. */
  public Table named(List<String> rowNames, List<String> columnNames) {
    if ((!rowNames.isEmpty() && rowNames.size() != rows())
        || (!columnNames.isEmpty() && columnNames.size() != columns())) {
      throw new IllegalArgumentException(
          rowNames.size()
              + " and "
              + columnNames.size()
              + " names do not fit a matrix of "
              + rows()
              + " x "
              + columns());
    }
    return new Table(
        new Contents(
            contents.dense(),
            contents.sparse(),
            List.copyOf(rowNames),
            List.copyOf(columnNames),
            warnings()));
  }

  /** N. */
  public int rows() {
    return sparse().map(SparseMatrix::rows).orElseGet(() -> dense().rows());
  }

  /** T. */
  public int columns() {
    return sparse().map(SparseMatrix::columns).orElseGet(() -> dense().columns());
  }

  /** The matrix, if it is sparse. */
  public Optional<SparseMatrix> sparse() {
    return Optional.ofNullable(contents.sparse());
  }

  /**
   * The matrix itself, or a dense copy of a sparse one.
   *
   * @throws BadInputException if that copy would not fit in memory
   */
  public Matrix dense() {
    SparseMatrix sparse = contents.sparse();
    if (sparse == null) {
      return Objects.requireNonNull(contents.dense());
    }
    Limits.requireDense(sparse.rows(), sparse.columns());
    return new Matrix(sparse.toDense(), sparse.rows(), sparse.columns());
  }

  /** Empty if they have none. */
  public List<String> rowNames() {
    return List.copyOf(contents.rowNames());
  }

  /** Empty if they have none. */
  public List<String> columnNames() {
    return List.copyOf(contents.columnNames());
  }

  /** Of what in its file was passed over, or guessed. */
  public List<String> warnings() {
    return List.copyOf(contents.warnings());
  }
}
