package io.drumfactor.engine;

import java.nio.file.Path;

/**
 * A row-major matrix. It holds the array that it is given, not a copy.
 *
 * @param values rows x columns of them
 */
public record Matrix(float[] values, int rows, int columns) {
  /** Checks the length. */
  public Matrix {
    if (rows < 1 || columns < 1 || (long) rows * columns != values.length) {
      throw new IllegalArgumentException(
          values.length + " values are not a matrix of " + rows + " x " + columns);
    }
  }

  /**
   * Reads what {@code numpy.save} wrote, of any real or boolean type, or any other file that {@link
   * Table#open} reads.
   *
   * @throws BadInputException if the file is missing or damaged, or holds no matrix
   */
  public static Matrix open(Path file) {
    return Table.open(file).dense();
  }
}
