package io.drumfactor.kernels.sparse;

import static io.drumfactor.kernels.array.Buffers.roundUp;

import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.CsrMatrix;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.elementwise.SparseLines;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.product.Panel;
import java.util.Arrays;

/**
 * The rows or the columns of a sparse matrix, cut into tasks. Each line has K·L values of one
 * factor, and each of its cells meets as many of the other.
 */
final class Lines {
  /** The cells and lines in a task. What they meet stays in the L2 cache for the second step. */
  private static final int TASK = 4096;

  /** The first line of each task, and then the end. */
  final int[] cuts;

  /** The most lines in a task. */
  final int longest;

  private final CsrMatrix cells;
  private final int depth;
  private final float[] mask;
  private final Elements elements;
  private final ArraySteps steps;
  private final PerWorker<Scratch> scratch;

  private static final class Scratch {
    float[] ratios = {};
    float[] line = {};
    final float[] sums = new float[Elements.STEP];
  }

  Lines(CsrMatrix cells, int depth, int fewest, Elements elements, Workers workers) {
    this.cells = cells;
    this.depth = depth;
    mask = Arrays.copyOf(Rows.filled(depth, 1), depth + SparseLines.SPARE);
    this.elements = elements;
    steps = new ArraySteps(elements);
    scratch = new PerWorker<>(workers, Scratch::new);
    int[] starts = cells.starts();
    int[] firsts = new int[2 + cells.values().length / TASK + cells.rows() / TASK + 1];
    int tasks = 0;
    int most = 0;
    for (int line = 1; line <= cells.rows(); line++) {
      int lines = line - firsts[tasks];
      if (line == cells.rows()
          || (lines >= fewest && starts[line] - starts[firsts[tasks]] >= TASK - lines)) {
        firsts[++tasks] = line;
        most = Math.max(most, lines);
      }
    }
    cuts = Arrays.copyOf(firsts, tasks + 1);
    longest = most;
  }

  int tasks() {
    return cuts.length - 1;
  }

  /** Writes the model at the cells of some lines, from {@code at} on. */
  void model(int first, int end, Panel own, Panel other, float[] out, int at, int worker) {
    Scratch room = room(worker);
    int[] starts = cells.starts();
    // The kernel reads past the K·L values, where it has to meet zeros.
    Arrays.fill(room.line, 0);
    for (int line = first; line < end; line++) {
      System.arraycopy(own.values(), own.at(line, 0), room.line, 0, depth);
      int from = starts[line];
      int to = at + from - starts[first];
      elements.dots(room.line, cells.indices(), from, starts[line + 1], other, out, to, room.sums);
    }
    Arrays.fill(room.sums, 0);
  }

  /**
   * Adds what the cells of each line meet, times their weighting, to that line's row of {@code
   * out}, counted from {@code first}. Returns Σ X ln(X / Y) − X over them, if it is measured.
   */
  double multiply(
      Pass pass, int first, int end, Panel own, Panel other, Panel out, int row, int worker) {
    if (!pass.weighting().needsModel()) {
      elements.gather(
          new SparseLines(cells, first, end, depth, mask, own, other, cells.values(), 0, out, row));
      return 0;
    }
    Scratch room = room(worker);
    int offset = cells.starts()[first], count = cells.starts()[end] - offset;
    room.ratios = room.ratios.length < count ? new float[count] : room.ratios;
    SparseLines lines =
        new SparseLines(cells, first, end, depth, mask, own, other, room.ratios, offset, out, row);
    if (!elements.gatherRatios(lines)) {
      model(first, end, own, other, room.ratios, 0, worker);
      steps.ratio(cells.values(), offset, room.ratios, count, room.sums);
      elements.gather(lines);
    }
    return pass.measured()
        ? steps.sumLogs(cells.values(), offset, room.ratios, count, room.sums)
            - Rows.sum(cells.values(), offset, offset + count)
        : 0;
  }

  private Scratch room(int worker) {
    Scratch room = scratch.get(worker);
    if (room.line.length == 0) {
      room.line = new float[roundUp(depth, 2 * Elements.STEP)];
    }
    return room;
  }
}
