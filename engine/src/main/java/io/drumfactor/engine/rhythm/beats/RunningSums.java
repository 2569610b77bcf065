package io.drumfactor.engine.rhythm.beats;

/** A vector for each step, kept so that the sum over any run of steps is one subtraction. */
final class RunningSums {
  private final int width;
  private final double[] totals;
  private int steps;

  RunningSums(int mostSteps, int width) {
    this.width = width;
    totals = new double[(mostSteps + 1) * width];
  }

  void append(double... vector) {
    int at = steps++ * width;
    for (int i = 0; i < width; i++) {
      totals[at + width + i] = totals[at + i] + vector[i];
    }
  }

  /** Steps outside those appended count as zeros. */
  double[] over(int from, int end) {
    int low = Math.clamp(from, 0, steps) * width;
    int high = Math.clamp(end, 0, steps) * width;
    double[] sum = new double[width];
    for (int i = 0; i < width; i++) {
      sum[i] = totals[high + i] - totals[low + i];
    }
    return sum;
  }

  /** That of one element, over the steps within reach that there are. */
  double meanAround(int step, int reach, int element) {
    int from = Math.max(0, step - reach);
    int end = Math.min(steps, step + reach + 1);
    return (totals[end * width + element] - totals[from * width + element]) / (end - from);
  }
}
