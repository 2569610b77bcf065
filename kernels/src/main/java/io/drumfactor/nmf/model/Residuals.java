package io.drumfactor.nmf.model;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Buffers;
import io.drumfactor.kernels.array.Rows;
import java.util.OptionalDouble;

/**
 * How far a model Y lies from the data X, over the cells that were fitted.
 *
 * @param meanAbsolute the mean of |X − Y|
 * @param relative ‖X − Y‖ / ‖X‖, with any weights on the squares. It is 0 where X is all zeros
 * @param heldOut the mean of |X − Y| over the missing cells that hold a number, if there are any
 */
public record Residuals(double meanAbsolute, double relative, OptionalDouble heldOut) {
  /** A task's model stays in the cache. */
  private static final int TASK_VALUES = 1 << 15;

  /** Each task packs or transforms the templates anew, which this many frames pay for. */
  private static final int FEWEST_FRAMES = 512;

  public static Residuals of(Model model, Kernels kernels) {
    return of(model, Observations.of(model), 1, kernels);
  }

  /** Of a dense matrix, which is {@code unit} times the model's data. */
  public static Residuals of(Model model, Observations given, double unit, Kernels kernels) {
    Shape shape = model.shape();
    int fewest = Math.max(TASK_VALUES / shape.bins(), Math.max(FEWEST_FRAMES, 8 * shape.lags()));
    Sums[] parts = new Sums[Math.max(1, shape.frames() / fewest)];
    kernels
        .workers()
        .run(
            parts.length,
            (part, worker) -> {
              int first = Buffers.cut(shape.frames(), part, parts.length);
              int count = Buffers.cut(shape.frames(), part + 1, parts.length) - first;
              float[] values = model.stretch(first, count, kernels);
              parts[part] = new Sums();
              for (int bin = 0; bin < shape.bins(); bin++) {
                int from = bin * shape.frames() + first;
                if (given.isUneven()) {
                  parts[part].addUneven(given, from, values, bin * count, count, unit);
                } else {
                  parts[part].add(given.values(), from, values, bin * count, count, unit);
                }
              }
            });
    Sums all = new Sums();
    for (Sums part : parts) {
      all.absolute += part.absolute;
      all.squares += part.squares;
      all.energy += part.energy;
      all.heldOut += part.heldOut;
      all.heldOutCells += part.heldOutCells;
    }
    return new Residuals(
        all.absolute / (shape.dataSize() - given.missing().cardinality()),
        relative(all.squares, all.energy),
        all.heldOutCells == 0
            ? OptionalDouble.empty()
            : OptionalDouble.of(all.heldOut / all.heldOutCells));
  }

  /**
   * Of a sparse matrix, from the model at its non-zeros, and from ΣY and ΣY² over all cells. The
   * matrix is {@code unit} times the model's data.
   */
  public static Residuals of(
      Observations given, double unit, float[] model, double total, double energy) {
    Sums sums = new Sums();
    sums.add(given.values(), 0, model, 0, model.length, unit);
    double elsewhere = Math.max(0, total - Rows.sum(model, 0, model.length));
    double squares = Math.max(0, energy - Rows.dot(model, 0, model, 0, model.length));
    return new Residuals(
        (sums.absolute + unit * elsewhere) / given.rows() / given.columns(),
        relative(sums.squares + unit * unit * squares, sums.energy),
        OptionalDouble.empty());
  }

  private static double relative(double squares, double energy) {
    return energy == 0 ? 0 : Math.sqrt(squares / energy);
  }

  private static final class Sums {
    double absolute;
    double squares;
    double energy;
    double heldOut;
    long heldOutCells;

    void add(float[] data, int from, float[] model, int at, int count, double unit) {
      double ofErrors = 0, ofSquares = 0, ofData = 0;
      for (int i = 0; i < count; i++) {
        double value = data[from + i];
        double error = value - unit * model[at + i];
        ofErrors += Math.abs(error);
        ofSquares += error * error;
        ofData += value * value;
      }
      absolute += ofErrors;
      squares += ofSquares;
      energy += ofData;
    }

    void addUneven(Observations given, int from, float[] model, int at, int count, double unit) {

      for (int i = 0; i < count; i++) {
        double value = given.values()[from + i];
        double error = Math.abs(value - unit * model[at + i]);
        double weight = given.weight(from + i);
        if (weight > 0) {
          absolute += error;
          squares += weight * error * error;
          energy += weight * value * value;
        } else if (Double.isFinite(error)) {
          heldOut += error;
          heldOutCells++;
        }
      }
    }
  }
}
