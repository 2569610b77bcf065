package io.drumfactor.kernels.block;

import static io.drumfactor.kernels.block.Product.BLOCK;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;

/** The loops and threads that all kernels share: every panel is filled, then consumed. */
public abstract class Pass {
  /** Below this many floats, merging on one thread is quicker than sharing it out. */
  private static final int SHARED_MERGE = 1 << 16;

  final Shape shape;
  final Grid grid;
  final Operands operands;
  private final Panel[] panels;
  private final double[] divergences;
  private final Workers.Task walk = this::walk;
  private final Workers.Task merge = (part, worker) -> merge(part);

  Pass(Shape shape, int halo, Operands operands, Panel[] panels) {
    this.shape = shape;
    this.operands = operands;
    this.panels = panels;
    grid = new Grid(shape, halo);
    divergences = new double[grid.tasks()];
  }

  /** Where a thread is in its walk. */
  static final class Position {
    int task;
    int chunk;
    int start;

    /** The frames that this block owns. */
    int frames;

    /** Those and the halo, as far as the data goes. */
    int columns;
  }

  /** What one thread does with the panels of its tasks. */
  abstract static class Consumer {
    final Position at = new Position();

    void beginBlock(Panel panel) {}

    abstract void consume(Panel panel, int index);

    void endBlock() {}
  }

  abstract Consumer consumer(int worker);

  /** Whether a consumer reads the panel's window of activations. */
  boolean readsActivations() {
    return false;
  }

  /** The number of independent parts in which the tasks' partial results are merged. */
  int mergeParts() {
    return 0;
  }

  long mergeSize() {
    return 0;
  }

  void merge(int part) {}

  /** Runs the pass on the operands, and returns the divergence if they ask for it. */
  public final double run(Workers workers) {
    workers.run(grid.tasks(), walk);
    if (mergeSize() >= SHARED_MERGE) {
      workers.run(mergeParts(), merge);
    } else {
      for (int part = 0; part < mergeParts(); part++) {
        merge(part);
      }
    }
    double total = 0;
    for (double divergence : divergences) {
      total += divergence;
    }
    return total;
  }

  private void walk(int task, int worker) {
    Panel panel = panels[worker];
    Consumer consumer = consumer(worker);
    Position at = consumer.at;
    at.task = task;
    at.chunk = task % grid.chunks;
    int firstPanel = task / grid.chunks * grid.panelsPerGroup;
    int end = grid.firstFrame(at.chunk + 1);
    double divergence = 0;
    for (at.start = grid.firstFrame(at.chunk); at.start < end; at.start += grid.step) {
      at.frames = Math.min(grid.step, end - at.start);
      at.columns = Math.min(BLOCK, shape.frames() - at.start);
      panel.moveTo(at.start, at.frames, readsActivations());
      consumer.beginBlock(panel);
      for (int index = firstPanel; index < firstPanel + grid.panelsPerGroup; index++) {
        divergence += panel.fill(index, at.columns);
        consumer.consume(panel, index);
      }
      consumer.endBlock();
    }
    divergences[task] = divergence;
  }
}
