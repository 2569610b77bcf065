package io.drumfactor.cli.report;

import java.util.Base64;

/**
 * A matrix, pooled by its greatest values into a size that a page can hold, as levels from 0 to
 * 255.
 */
final class Pooled {
  private final int[] rowOfBin;
  private final int frames;
  private final int columns;
  private final float[] values;

  /** {@code rowOfBin} rises from 0 in steps of at most 1. */
  Pooled(int[] rowOfBin, int frames, int mostColumns) {
    this.rowOfBin = rowOfBin;
    this.frames = frames;
    columns = Math.min(frames, mostColumns);
    values = new float[(rowOfBin[rowOfBin.length - 1] + 1) * columns];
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
