package io.drumfactor.kernels.elementwise;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.product.Product;

/** The element-wise steps as plain loops. They take any count, so they also finish ragged ends. */
public final class ScalarElements implements Elements {
  public static final ScalarElements INSTANCE = new ScalarElements();

  /** From this count on, it pays to copy the values for a vectorised loop. */
  private static final int LONG = 256;

  private ScalarElements() {}

  @Override
  public void add(float[] source, int sourceAt, float[] target, int targetAt, int count) {
    for (int i = 0; i < count; i++) {
      target[targetAt + i] += source[sourceAt + i];
    }
  }

  @Override
  public void ratio(float[] data, int dataAt, float[] model, int modelAt, int count, float[] sums) {
    if (count >= LONG) {
      sums[0] += (float) RatioLoops.run(false, data, dataAt, model, modelAt, count);
      return;
    }
    double excess = 0;
    for (int i = 0; i < count; i++) {
      float y = model[modelAt + i] + MODEL_FLOOR;
      model[modelAt + i] = data[dataAt + i] / y + RATIO_FLOOR;
      excess += y - data[dataAt + i];
    }
    sums[0] += (float) excess;
  }

  @Override
  public void addLogs(
      float[] data, int dataAt, float[] ratio, int ratioAt, int count, float[] sums) {
    if (count >= LONG) {
      sums[0] += (float) RatioLoops.run(true, data, dataAt, ratio, ratioAt, count);
      return;
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += data[dataAt + i] * Math.log(ratio[ratioAt + i]);
    }
    sums[0] += (float) sum;
  }

  @Override
  public void fill(
      float[] data,
      int dataAt,
      float[] weights,
      float ofZero,
      float[] model,
      int modelAt,
      int count,
      float[] sums) {
    double squares = 0;
    for (int i = modelAt; i < modelAt + count; i++) {
      float x = data[dataAt - modelAt + i], error = x - model[i];
      float step = Math.min(x * PRESENCE + ofZero, weights[i]) * error;
      model[i] += step;
      squares += step * error;
    }
    sums[0] += (float) squares;
  }

  @Override
  public void multiplyAndFloor(float[] values, float[] gains, float[] divisors, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = Math.max(gains[i] / divisors[i] * values[i], Rows.FLOOR);
    }
  }

  @Override
  public void log(float[] in, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = (float) Math.log(in[i]);
    }
  }

  @Override
  public void logistic(float[] in, float[] out, int from, int to, float offset) {
    for (int i = from; i < to; i++) {
      out[i] = (float) (1 / (offset + Math.exp(-Math.clamp(in[i], -EXP_LIMIT, EXP_LIMIT))));
    }
  }

  @Override
  public void settle(
      float[] couplings, int from, Panel sums, float[] targets, float[] values, int at, int count) {
    for (int row = 0; row < Product.ROW_STEP; row++) {
      for (int i = 0, to = at + row * sums.stride(); i < count; i++, to++) {
        float sum = sums.values()[sums.at(row, i)] + targets[to];
        for (int above = 0; above < row; above++) {
          sum +=
              couplings[from + row * Product.ROW_STEP + above]
                  * values[at + above * sums.stride() + i];
        }
        values[to] = Math.max(sum, 0);
      }
    }
  }

  @Override
  public void gather(SparseLines lines) {
    int[] starts = lines.cells().starts(), indices = lines.cells().indices();
    float[] other = lines.other().values(), out = lines.out().values();
    for (int line = lines.first(); line < lines.end(); line++) {
      int to = lines.out().at(lines.outRow() + line - lines.first(), 0);
      for (int cell = starts[line]; cell < starts[line + 1]; cell++) {
        float weight = lines.weights()[cell - lines.weightsFrom()];
        for (int i = 0, from = lines.other().at(indices[cell], 0); i < lines.depth(); i++) {
          out[to + i] += weight * other[from + i];
        }
      }
    }
  }

  @Override
  public void dots(
      float[] line,
      int[] indices,
      int from,
      int to,
      Panel rows,
      float[] out,
      int at,
      float[] lanes) {
    for (int cell = from; cell < to; cell++) {
      out[at + cell - from] =
          (float) Rows.dot(line, 0, rows.values(), rows.at(indices[cell], 0), line.length);
    }
  }
}
