package io.drumfactor.cli.report;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.SparseMatrix;
import java.util.Arrays;
import java.util.Base64;

/**
 * A matrix, pooled by its greatest values into a size that a page can hold, as levels from 0 to
 * 255.
 */
final class Pooled {
  private final int[] rowOfBin;
  private final int frames;
  private final int rows;
  private final int columns;
  private final float[] values;

  /** Each row from 0 up has at least one bin. */
  Pooled(int[] rowOfBin, int frames, int mostColumns) {
    this.rowOfBin = rowOfBin;
    this.frames = frames;
    columns = Math.min(frames, mostColumns);
    rows = Arrays.stream(rowOfBin).max().orElse(0) + 1;
    values = new float[rows * columns];
  }

  int columns() {
    return columns;
  }

  /** Where one of so many parts begins. Parts share no column, so they can be added at once. */
  int firstFrame(int part, int parts) {
    return (int) Math.ceilDiv((long) columns * part / parts * frames, columns);
  }

  /** Takes {@code count} of one bin's frames, from frame {@code first} on. */
  void add(int bin, int first, float[] source, int at, int count) {
    int row = rowOfBin[bin] * columns;
    int column = (int) ((long) first * columns / frames);
    long remainder = (long) first * columns % frames;
    for (int i = 0; i < count; i++) {
      // A missing cell may hold anything.
      if (source[at + i] > values[row + column] && Float.isFinite(source[at + i])) {
        values[row + column] = source[at + i];
      }
      remainder += columns;
      if (remainder >= frames) {
        remainder -= frames;
        column++;
      }
    }
  }

  /** Takes the means of a sparse matrix, and not its greatest values. */
  void average(SparseMatrix matrix) {
    int[] starts = matrix.rowStarts(), indices = matrix.columnIndices();
    float[] cells = matrix.values();
    for (int bin = 0; bin < rowOfBin.length; bin++) {
      for (int i = starts[bin]; i < starts[bin + 1]; i++) {
        int column = (int) ((long) indices[i] * columns / frames);
        values[rowOfBin[bin] * columns + column] += Float.isFinite(cells[i]) ? cells[i] : 0;
      }
    }
    divideByCounts();
  }

  /** Takes the means of a model, which follow from the sums of its factors. */
  void average(float[] templates, float[] activations, Shape shape, Kernels kernels) {
    int lags = shape.lags(), depth = shape.components() * lags;
    float[] left = new float[rows * depth];
    for (int i = 0; i < templates.length; i++) {
      int row = rowOfBin[i / lags % shape.bins()];
      left[row * depth + i / lags / shape.bins() * lags + i % lags] += templates[i];
    }
    float[] right = new float[depth * columns];
    for (int row = 0; row < depth; row++) {
      int lag = row % lags, from = row / lags * frames - lag;
      for (int column = 0; column < columns; column++) {
        int end = firstFrame(column + 1, columns);
        for (int frame = Math.max(lag, firstFrame(column, columns)); frame < end; frame++) {
          right[row * columns + column] += activations[from + frame];
        }
      }
    }
    kernels.multiply(rows, columns, depth, left, right, values);
    divideByCounts();
  }

  private void divideByCounts() {
    int[] bins = new int[rows];
    Arrays.stream(rowOfBin).forEach(row -> bins[row]++);
    for (int column = 0; column < columns; column++) {
      float width = firstFrame(column + 1, columns) - firstFrame(column, columns);
      for (int row = 0; row < rows; row++) {
        values[row * columns + column] =
            Math.abs(values[row * columns + column]) / (width * bins[row]);
      }
    }
  }

  /** How values become levels. {@code floor} is 0 for a linear scale. */
  record Scale(float floor, float peak) {}

  Scale linear() {
    // No value is negative, so their bits are in the same order, and far quicker to compare.
    int bits = Float.floatToRawIntBits(Float.MIN_NORMAL);
    for (float value : values) {
      bits = Math.max(bits, Float.floatToRawIntBits(value));
    }
    return new Scale(0, Float.intBitsToFloat(bits));
  }

  /** Logarithmic where a few peaks would leave all else black; decibels are linear already. */
  Scale telling() {
    float peak = linear().peak();
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    float mean = (float) (sum / values.length);
    return new Scale(mean > 0.15 * peak ? 0 : Math.max(mean / 10, 1e-5f * peak), peak);
  }

  String base64(Scale scale) {
    byte[] levels = new byte[values.length];
    boolean linear = scale.floor() == 0;
    // A float's bits are its logarithm, near enough for the eye.
    int bottom = Float.floatToRawIntBits(scale.floor());
    float slope =
        255 / (linear ? scale.peak() : (float) (Float.floatToRawIntBits(scale.peak()) - bottom));
    for (int i = 0; i < levels.length; i++) {
      float height = linear ? values[i] : (float) (Float.floatToRawIntBits(values[i]) - bottom);
      levels[i] = (byte) Math.max(0, Math.min(255, (int) (height * slope)));
    }
    return Base64.getEncoder().encodeToString(levels);
  }
}
