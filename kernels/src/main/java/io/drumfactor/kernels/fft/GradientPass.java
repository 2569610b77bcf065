package io.drumfactor.kernels.fft;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.array.Buffers.cut;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.POINT;
import static io.drumfactor.kernels.simd.Repairs.SLIDES;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.simd.Repairs;
import io.drumfactor.kernels.simd.SimdElements;
import io.drumfactor.kernels.simd.Spectra;
import java.util.Arrays;

/**
 * The template gradient by FFT. A task is one group over a chunk of blocks, whose spectra are added
 * up before one inverse transform. Each component of each side is a <i>row</i> of the results.
 */
final class GradientPass {
  /**
   * Strict, as a template's error reaches every frame. Near a fit, all results are near the mean.
   */
  private static final float FAINT = 3e-2f;

  /** Enough to keep a server's cores evenly busy. */
  private static final int WANTED_TASKS = 64;

  /** A task ends with about one block's work, so it needs several. */
  private static final int FEWEST_CHUNK_BLOCKS = 6;

  final int sides;

  private final Layout layout;
  private final Shape shape;
  private final Workers workers;
  private final int rows;
  private final FactorSpectra spectra;
  private final PerWorker<FftBlock> blocks;
  private final int chunks;
  private final Elements elements = new SimdElements();
  private final Workers.Task correlate = this::correlate;
  private final Workers.Task repair = this::repair;
  private final Workers.Task merge = (task, worker) -> merge(task);

  /** Each thread's [side][K][point]. */
  private final PerWorker<float[][][]> sums;

  /** Each task's results: for each row, a point for each lag and one of limits. */
  private final float[][] partials;

  private final int stride;

  /** Each group's results that must be summed again, [row][L], and whether there are any. */
  private final boolean[][] faint;

  private final boolean[] anyFaint;
  private boolean repairing;

  @SuppressWarnings("NullAway.Init")
  private Pass pass;

  GradientPass(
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
    chunks = chunks(layout);
    sums = new PerWorker<>(workers, () -> layout.newSpectra(sides));
    stride = (shape.lags() + 1) * POINT;
    partials = new float[chunks * layout.groups][rows * stride];
    faint = new boolean[layout.groups][rows * shape.lags()];
    anyFaint = new boolean[layout.groups];
  }

  static int chunks(Layout layout) {
    int most = Math.max(1, layout.blocks / FEWEST_CHUNK_BLOCKS);
    return Math.min(Math.ceilDiv(WANTED_TASKS, layout.groups), most);
  }

  void run(Pass pass) {
    this.pass = pass;
    long floats = (long) chunks * shape.templatesSize();
    repairing = false;
    workers.run(partials.length, correlate);
    Passes.share(workers, floats, layout.groups * rows, merge);
    for (boolean any : anyFaint) {
      repairing |= any;
    }
    if (repairing) {
      workers.run(partials.length, repair);
      Passes.share(workers, floats, layout.groups * rows, merge);
      Arrays.fill(anyFaint, false);
    }
  }

  private int firstBlock(int chunk) {
    return cut(layout.blocks, chunk, chunks);
  }

  private void correlate(int task, int worker) {
    int chunk = task / layout.groups;
    FftBlock own = blocks.get(worker);
    float[][][] spectrum = sums.get(worker);
    for (int row = 0; row < rows; row++) {
      Arrays.fill(spectrum[row / shape.components()][row % shape.components()], 0);
    }
    for (int block = firstBlock(chunk); block < firstBlock(chunk + 1); block++) {
      own.fill(pass, task % layout.groups, block);
      for (int side = 0; side < sides; side++) {
        layout.transform.forward(own.sides[side]);
        Spectra.addScaledByConjugates(
            layout.size, own.sides[side], spectra.activations[block], spectrum[side]);
      }
    }
    for (int row = 0; row < rows; row++) {
      float[] sum = spectrum[row / shape.components()][row % shape.components()];
      for (int lane = 0; lane < LANES; lane++) {
        partials[task][(row + 1) * stride - POINT + lane] =
            FAINT * Layout.level(sum, ORIGIN + lane);
      }
      layout.transform.inverse(sum);
      System.arraycopy(sum, ORIGIN, partials[task], row * stride, stride - POINT);
    }
  }

  /** Adds the chunks up in the first, and writes all results, or else those just repaired. */
  private void merge(int index) {
    int group = index / rows;
    int row = index % rows;
    if (repairing && !anyFaint[group]) {
      return;
    }
    float[] total = partials[group];
    for (int task = group + layout.groups; task < partials.length; task += layout.groups) {
      elements.add(partials[task], row * stride, total, row * stride, stride);
    }
    for (int bin = 0; bin < layout.bins(group); bin++) {
      store(group, row, bin, total[(row + 1) * stride - POINT + (bin >> 1)]);
    }
    if (repairing) {
      Arrays.fill(faint[group], row * shape.lags(), (row + 1) * shape.lags(), false);
    }
  }

  private void store(int group, int row, int bin, float limit) {
    int lags = shape.lags();
    int component = row % shape.components();
    Target target = pass.terms()[0].gradient();
    float[] result = target.sides()[row / shape.components()];
    int from = row * stride + Layout.slot(bin);
    int to = layout.templateAt(group, component) + bin * lags;
    float[] total = partials[group];
    for (int lag = 0; repairing && lag < lags; lag++) {
      result[to + lag] =
          faint[group][row * lags + lag] ? total[from + lag * POINT] : result[to + lag];
    }
    for (int lag = 0; !repairing && lag < lags; lag++) {
      float value = total[from + lag * POINT];
      result[to + lag] = value;
      if (Math.abs(value) < limit) {
        result[to + lag] = Math.abs(value);
        if (target.slack().at(component, to + lag) < limit) {
          faint[group][row * lags + lag] = true;
          anyFaint[group] = true;
        }
      }
    }
  }

  private void repair(int task, int worker) {
    int group = task % layout.groups;
    if (!anyFaint[group]) {
      return;
    }
    int chunk = task / layout.groups;
    FftBlock block = blocks.get(worker);
    Arrays.fill(partials[task], 0);
    for (int index = firstBlock(chunk); index < firstBlock(chunk + 1); index++) {
      block.fill(pass, group, index);
      for (int row = 0; row < rows; row++) {
        float[] points = block.sides[row / shape.components()];
        float[] window = block.window(index, row % shape.components());
        for (int lag = layout.reach; lag >= 0; lag--) {
          if (faint[group][row * shape.lags() + lag]) {
            Arrays.fill(block.slid, 0);
            int first = ORIGIN + layout.reach * POINT;
            Repairs.slide(
                layout.frames(index), points, first, window, layout.reach - lag, block.slid);
            for (int i = 0; i < Math.min(SLIDES, lag + 1); i++) {
              elements.add(
                  block.slid, i * POINT, partials[task], row * stride + (lag - i) * POINT, POINT);
            }
            lag -= SLIDES - 1;
          }
        }
      }
    }
  }
}
