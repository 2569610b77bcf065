package io.drumfactor.kernels.fft;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.array.Buffers.cut;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.POINT;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.simd.Repairs;
import io.drumfactor.kernels.simd.SimdElements;
import io.drumfactor.kernels.simd.Spectra;
import java.util.Arrays;

/**
 * The transposed convolution by FFT. A task is one block of a range of groups. Their spectra are
 * added up, and then their lanes, so that one inverse transform serves several rows. Each component
 * of each side is a <i>row</i> of the results.
 */
final class TransposePass {
  /** An activation takes on its result's error whole, which this keeps under 1e-4. */
  private static final float FAINT = 1e-2f;

  /** A task ends with about one group's work. Fewer groups would feel that; more, the L2 cache. */
  private static final int RANGE_GROUPS = 12;

  final int sides;

  private final Layout layout;
  private final Shape shape;
  private final Workers workers;
  private final int rows;
  private final FactorSpectra spectra;
  private final PerWorker<FftBlock> blocks;
  private final int ranges;
  private final ArraySteps steps = new ArraySteps(new SimdElements());
  private final Workers.Task correlate = this::correlate;
  private final Workers.Task repair = this::repair;
  private final Workers.Task merge = (block, worker) -> merge(block);
  private final Workers.Task mark = (block, worker) -> markFaint(block);

  /** Each thread's [side][K][point]. */
  private final PerWorker<float[][][]> sums;

  /** Each task's results, [row][size], and then each row's limit of faintness. */
  private final float[][] partials;

  private final double[] divergences;

  /** Each block's results that must be summed again, [row][size], and whether any is new. */
  private final boolean[][] faint;

  private final boolean[] anyFaint;

  @SuppressWarnings("NullAway.Init")
  private Pass pass;

  TransposePass(
      Layout layout,
      int sides,
      FactorSpectra spectra,
      PerWorker<FftBlock> blocks,
      Workers workers) {
    this.layout = layout;
    this.sides = sides;
    this.spectra = spectra;
    this.blocks = blocks;
    this.workers = workers;
    shape = layout.shape;
    rows = sides * shape.components();
    ranges = ranges(layout);
    sums = new PerWorker<>(workers, () -> layout.newSpectra(sides));
    partials = new float[ranges * layout.blocks][rows * (layout.size + 1)];
    divergences = new double[partials.length];
    faint = new boolean[layout.blocks][rows * layout.size];
    anyFaint = new boolean[layout.blocks];
  }

  static int ranges(Layout layout) {
    return Math.max(1, layout.groups / RANGE_GROUPS);
  }

  double run(Pass pass) {
    this.pass = pass;
    workers.run(partials.length, correlate);
    mergeAndMark();
    boolean repaired = false;
    // Where blocks overlap, a louder one's error can hide that a result is faint in the other too.
    while (hasNewMarks()) {
      workers.run(partials.length, repair);
      Arrays.fill(anyFaint, false);
      mergeAndMark();
      repaired = true;
    }
    for (int block = 0; repaired && block < faint.length; block++) {
      Arrays.fill(faint[block], false);
    }
    return ArraySteps.total(divergences);
  }

  private void mergeAndMark() {
    long floats = (ranges + 1L) * shape.activationsSize();
    Passes.share(workers, floats, layout.blocks, merge);
    Passes.share(workers, floats, layout.blocks, mark);
  }

  private boolean hasNewMarks() {
    for (boolean any : anyFaint) {
      if (any) {
        return true;
      }
    }
    return false;
  }

  private int firstGroup(int range) {
    return cut(layout.groups, range, ranges);
  }

  private void correlate(int task, int worker) {
    int range = task / layout.blocks;
    FftBlock own = blocks.get(worker);
    float[][][] spectrum = sums.get(worker);
    for (int row = 0; row < rows; row++) {
      Arrays.fill(spectrum[row / shape.components()][row % shape.components()], 0);
    }
    double divergence = 0;
    for (int group = firstGroup(range); group < firstGroup(range + 1); group++) {
      divergence += own.fill(pass, group, task % layout.blocks);
      for (int side = 0; side < sides; side++) {
        layout.transform.forward(own.sides[side]);
        Spectra.addTimesConjugates(
            layout.size, own.sides[side], spectra.templates[group], spectrum[side]);
      }
    }
    divergences[task] = divergence;
    float[] points = own.sides[0];
    for (int first = 0; first < rows; first += LANES) {
      int end = Math.min(rows, first + LANES);
      Arrays.fill(points, 0);
      for (int row = first; row < end; row++) {
        float[] sum = spectrum[row / shape.components()][row % shape.components()];
        float limit = 0;
        for (int lane = 0; lane < LANES; lane++) {
          limit += FAINT * Layout.level(sum, ORIGIN + lane);
        }
        partials[task][rows * layout.size + row] = limit / layout.size;
        sumLanes(sum, points, row - first, 1f / layout.size);
      }
      layout.transform.inverse(points);
      for (int row = first; row < end; row++) {
        int to = row * layout.size;
        Rows.copy(points, ORIGIN + row - first, POINT, partials[task], to, 1, layout.size);
      }
    }
  }

  private static void sumLanes(float[] x, float[] out, int lane, float scale) {
    for (int i = ORIGIN; i < x.length; i += LANES) {
      float sum = 0;
      for (int j = 0; j < LANES; j += 4) {
        sum += (x[i + j] + x[i + j + 3]) + (x[i + j + 1] + x[i + j + 2]);
      }
      out[i + lane] = scale * sum;
    }
  }

  /** Writes a block's own frames. The next block reaches back into them, and no later one does. */
  private void merge(int block) {
    int frames = layout.frames(block);
    int shared = block + 1 < layout.blocks ? layout.reach : 0;
    for (int row = 0; row < rows; row++) {
      float[] result = pass.terms()[0].gains().sides()[row / shape.components()];
      int at = row % shape.components() * shape.frames() + block * layout.step;
      Arrays.fill(result, at, at + frames, 0);
      for (int task = block; task < partials.length; task += layout.blocks) {
        steps.add(partials[task], row * layout.size + layout.reach, result, at, frames);
        if (shared > 0) {
          steps.add(partials[task + 1], row * layout.size, result, at + frames - shared, shared);
        }
      }
    }
  }

  /** Marks the results in which this block's error counts, or else keeps their sign right. */
  private void markFaint(int block) {
    Target target = pass.terms()[0].gains();
    int first = block * layout.step - layout.reach;
    for (int row = 0; row < rows; row++) {
      float limit = 0;
      for (int task = block; task < partials.length; task += layout.blocks) {
        limit += partials[task][rows * layout.size + row];
      }
      int component = row % shape.components();
      float[] result = target.sides()[row / shape.components()];
      int at = component * shape.frames() + first;
      int p = Math.max(0, -first);
      int end = layout.reach + layout.frames(block);
      for (boolean any = Rows.faintest(result, at + p, at + end) < limit; any && p < end; p++) {
        // The block before may be at the same result, but both only take its magnitude.
        if (Math.abs(result[at + p]) < limit) {
          if (target.slack().at(component, at + p) >= limit) {
            result[at + p] = Math.abs(result[at + p]);
          } else if (!faint[block][row * layout.size + p]) {
            faint[block][row * layout.size + p] = true;
            anyFaint[block] = true;
          }
        }
      }
    }
  }

  private void repair(int task, int worker) {
    int index = task % layout.blocks;
    if (!anyFaint[index]) {
      return;
    }
    int range = task / layout.blocks;
    FftBlock block = blocks.get(worker);
    float[] partial = partials[task];
    for (int group = firstGroup(range); group < firstGroup(range + 1); group++) {
      block.fill(pass, group, index);
      for (int row = 0; row < rows; row++) {
        float[] points = block.sides[row / shape.components()];
        float[] template = block.template(group, row % shape.components());
        for (int p = 0, i = row * layout.size; p < layout.size; p++, i++) {
          if (faint[index][i]) {
            int lags = Math.min(shape.lags(), layout.size - p);
            float term = Repairs.dot(lags, template, 0, points, ORIGIN + p * POINT, block.slid);
            partial[i] = group == firstGroup(range) ? term : partial[i] + term;
          }
        }
      }
    }
  }
}
