package io.drumfactor.engine.run;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.routing.Routes;
import io.drumfactor.nmf.SparseMatrix;

/** Bounds on what is asked of the engine, checked before anything large is allocated. */
public final class Limits {
  public static final int MOST_COMPONENTS = 256;
  public static final int MOST_TEMPLATE_FRAMES = 2048;
  public static final int MOST_ITERATIONS = 1_000_000;

  private static final double MOST_CELLS = 2e9;

  /** The collector, and the kernels' copy of the data, need the rest of the heap. */
  private static final double USABLE_HEAP = 0.8;

  /** For each hit through a whole job: its notes, its MIDI events and its share of the chart. */
  public static final double BYTES_PER_HIT = 500;

  private static final String FOR_MATRIX = "take fewer rows or columns";
  private static final String FOR_AUDIO = "take a shorter excerpt";

  private Limits() {}

  /**
   * Refuses a matrix's factorisation whose arrays would not fit, counting the kernels' scratch
   * space.
   */
  public static void requireRoom(int rows, int columns, int components, int lags, Kernels kernels) {
    requireRoom(shape(rows, columns, components, lags, FOR_MATRIX), kernels, FOR_MATRIX);
  }

  /** The same for a spectrogram. */
  public static void requireRoomForAudio(
      int bins, int frames, int components, int lags, Kernels kernels) {
    requireRoom(shape(bins, frames, components, lags, FOR_AUDIO), kernels, FOR_AUDIO);
  }

  /** The same for a sparse matrix, which is held by rows and by columns. */
  public static void requireRoom(SparseMatrix matrix, int components, int lags) {
    Shape shape = shape(matrix.rows(), matrix.columns(), components, lags, FOR_MATRIX);
    double depth = (double) components * lags;
    requireBytes(
        Float.BYTES * (7.0 * matrix.nonZeros() + 1.5 * factors(shape) + 3 * depth * depth));
  }

  private static void requireRoom(Shape shape, Kernels kernels, String remedy) {
    requireCells(shape.bins(), shape.frames(), remedy);
    double scratch = Routes.of(kernels, shape).scratch(shape, kernels.workers().threads());
    requireBytes(
        Float.BYTES * ((double) shape.bins() * shape.frames() + factors(shape) + scratch),
        "this",
        remedy);
  }

  /** Refuses a matrix that no array, or not this memory, can hold. */
  public static void requireDense(int rows, int columns) {
    requireCells(rows, columns, FOR_MATRIX);
    requireBytes((double) Float.BYTES * rows * columns);
  }

  private static void requireCells(int rows, int columns, String remedy) {
    if (rows * (columns + 1.0) > MOST_CELLS) {
      throw tooLarge(rows, columns, remedy);
    }
  }

  private static Shape shape(int rows, int columns, int components, int lags, String remedy) {
    try {
      return new Shape(rows, columns, components, lags);
    } catch (IllegalArgumentException tooLarge) {
      throw tooLarge(rows, columns, remedy);
    }
  }

  private static double factors(Shape shape) {
    return 8.0 * shape.activationsSize() + 6.0 * shape.templatesSize();
  }

  private static BadInputException tooLarge(int rows, int columns, String remedy) {
    return new BadInputException(
        rows + " x " + columns + " values are more than one factorisation can hold; " + remedy);
  }

  /** Refuses work on a matrix that needs more memory than Java may use. */
  public static void requireBytes(double bytes) {
    requireBytes(bytes, "this", FOR_MATRIX);
  }

  /** The same for a recording. */
  public static void requireBytesForAudio(double bytes) {
    requireBytes(bytes, "this", FOR_AUDIO);
  }

  /** The same where a score's hits take the memory. */
  public static void requireBytesForHits(long hits, double bytes) {
    requireBytes(bytes, "a score of " + hits + " hits", "give fewer hits");
  }

  private static void requireBytes(double bytes, String what, String remedy) {
    long available = Runtime.getRuntime().maxMemory();
    if (bytes > USABLE_HEAP * available) {
      throw new BadInputException(
          what
              + " needs about "
              + megabytes(bytes / USABLE_HEAP)
              + " MB of memory, and Java may use "
              + megabytes((double) available)
              + " MB; "
              + remedy
              + ", or raise -Xmx");
    }
  }

  private static long megabytes(double bytes) {
    return (long) Math.ceil(bytes / (1 << 20));
  }
}
