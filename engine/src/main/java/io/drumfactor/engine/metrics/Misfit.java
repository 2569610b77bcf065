package io.drumfactor.engine.metrics;

import io.drumfactor.core.Model;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import java.util.BitSet;
import java.util.OptionalDouble;

/**
 * The mean of |X − Y|.
 *
 * @param fitted over the cells that were fitted
 * @param heldOut over the missing cells that hold a number, if there are any
 */
public record Misfit(double fitted, OptionalDouble heldOut) {
  /** A task's model stays in the cache. */
  private static final int TASK_VALUES = 1 << 15;

  /** Each task packs or transforms the templates anew, which this many frames pay for. */
  private static final int FEWEST_FRAMES = 512;

  public static Misfit of(Model model, BitSet missing, Kernels kernels) {
    Shape shape = model.shape();
    int fewest = Math.max(TASK_VALUES / shape.bins(), Math.max(FEWEST_FRAMES, 8 * shape.lags()));
    Sums[] parts = new Sums[Math.max(1, shape.frames() / fewest)];
    kernels
        .workers()
        .run(
            parts.length,
            (part, worker) -> {
              int first = (int) ((long) shape.frames() * part / parts.length);
              int count = (int) (shape.frames() * (part + 1L) / parts.length) - first;
              float[] values = model.stretch(first, count, kernels);
              parts[part] = new Sums();
              for (int bin = 0; bin < shape.bins(); bin++) {
                parts[part].add(
                    model.data(),
                    bin * shape.frames() + first,
                    values,
                    bin * count,
                    count,
                    missing);
              }
            });
    Sums all = new Sums();
    for (Sums part : parts) {
      all.fitted += part.fitted;
      all.heldOut += part.heldOut;
      all.heldOutCells += part.heldOutCells;
    }
    return new Misfit(
        all.fitted / (shape.dataSize() - missing.cardinality()),
        all.heldOutCells == 0
            ? OptionalDouble.empty()
            : OptionalDouble.of(all.heldOut / all.heldOutCells));
  }

  private static final class Sums {
    double fitted;
    double heldOut;
    long heldOutCells;

    void add(float[] data, int from, float[] model, int at, int count, BitSet missing) {
      for (int i = 0; i < count; i++) {
        float error = Math.abs(data[from + i] - model[at + i]);
        if (!missing.get(from + i)) {
          fitted += error;
        } else if (Float.isFinite(error)) {
          heldOut += error;
          heldOutCells++;
        }
      }
    }
  }
}
