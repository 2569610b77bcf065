package io.drumfactor.kernels.pass;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Buffers;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.elementwise.Elements;

/**
 * A step over the rows of H[K,T], cut into spans of time so that many threads can share a few rows.
 * Each span gives a number, and those of a row are combined in their order.
 */
public final class RowStep implements ColumnStep {
  /** A few microseconds of a simple step. */
  private static final int SPAN = 4096;

  private final int rows;
  private final int frames;
  private final int spans;
  private final Workers workers;
  private final OfSpan step;
  private final double[] results;
  private final Workers.Task task = (index, worker) -> run(index);

  /** May be called from several threads at once. */
  @FunctionalInterface
  public interface OfSpan {
    /** {@code from} and {@code to} count from the start of the whole array. */
    double apply(int row, int from, int to);
  }

  public RowStep(Shape shape, Workers workers, OfSpan step) {
    this.workers = workers;
    this.step = step;
    rows = shape.components();
    frames = shape.frames();
    spans = Math.ceilDiv(frames, SPAN);
    results = new double[spans * rows];
  }

  @Override
  public RowStep run() {
    Passes.share(workers, (long) rows * frames, results.length, task);
    return this;
  }

  /** With no results. */
  @Override
  public void runOn(int firstFrame, int endFrame, int worker) {
    for (int row = 0; row < rows; row++) {
      step.apply(row, row * frames + firstFrame, row * frames + endFrame);
    }
  }

  /**
   * Time first, as in the passes, so that a thread keeps to the frames that it has in its cache.
   */
  private void run(int index) {
    int row = index % rows;
    int span = index / rows;
    results[index] = step.apply(row, row * frames + start(span), row * frames + start(span + 1));
  }

  private int start(int span) {
    return span == spans ? frames : Buffers.cut(frames, span, spans) & -Elements.STEP;
  }

  public double sum() {
    return ArraySteps.total(results);
  }

  public double sum(int row) {
    double sum = 0;
    for (int index = row; index < results.length; index += rows) {
      sum += results[index];
    }
    return sum;
  }

  public double max(int row) {
    double max = results[row];
    for (int index = row; index < results.length; index += rows) {
      max = Math.max(max, results[index]);
    }
    return max;
  }
}
