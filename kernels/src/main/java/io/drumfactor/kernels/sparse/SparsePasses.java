package io.drumfactor.kernels.sparse;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.array.Buffers.roundUp;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Buffers;
import io.drumfactor.kernels.array.CsrMatrix;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.elementwise.SparseLines;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.LagSums;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.product.Panel;
import java.util.Arrays;

/**
 * The passes of one term with one side, over a matrix of their own. Where the data is zero, so is
 * its ratio, and the model is never made there. A model that is asked for has only the non-zeros.
 */
public final class SparsePasses extends Passes {
  /** The lines that one task rearranges. */
  private static final int STRETCH = 256;

  private final Shape shape;
  private final Workers workers;
  private final CsrMatrix cells;
  private final Lines rows;
  private final Lines columns;
  private final int reach;

  /** W as [bin][K·L], in the order of the direct passes. */
  private final Panel byBin;

  /** H as [L − 1 + frame][K]. The K·L values from a frame's row on are those that meet it. */
  private final Panel byFrame;

  private final PerWorker<Panel> ofRows;
  private final PerWorker<Panel> ofColumns;
  private final LagSums lagSums;
  private final double[] divergences;
  private final Workers.Task arrangeTemplates = (task, worker) -> arrangeTemplates(task);
  private final Workers.Task arrangeActivations = (task, worker) -> arrangeActivations(task);
  private final Workers.Task walkRows = this::walkRows;
  private final Workers.Task walkColumns = this::walkColumns;

  @SuppressWarnings("NullAway.Init")
  private Pass pass;

  public SparsePasses(
      Shape shape, CsrMatrix cells, CsrMatrix transposed, Elements elements, Workers workers) {
    this.shape = shape;
    this.workers = workers;
    this.cells = cells;
    reach = shape.lags() - 1;
    int depth = shape.components() * shape.lags();
    int binStride = roundUp(depth, Buffers.LINE / 2);
    int frameStride = reach == 0 ? binStride : shape.components();
    byBin = panel(shape.bins(), binStride);
    byFrame = panel(shape.frames() + reach, frameStride);
    Lines across = new Lines(cells, depth, 1, elements, workers);
    // A task also walks the columns that reach back into its frames.
    Lines down = new Lines(transposed, depth, 8 * reach, elements, workers);
    rows = across;
    columns = down;
    ofRows = new PerWorker<>(workers, () -> panel(across.longest, binStride));
    ofColumns = new PerWorker<>(workers, () -> panel(down.longest + 2 * reach, frameStride));
    lagSums = new LagSums(shape, workers);
    divergences = new double[columns.tasks()];
  }

  /** With room for what the kernels read past the last row. */
  private static Panel panel(int rows, int stride) {
    return Panel.exactly(rows * stride + SparseLines.SPARE, stride);
  }

  @Override
  public Data hold(float[] values) {
    return new Data(values, null);
  }

  @Override
  public double run(Pass pass) {
    this.pass = pass;
    boolean needsModel = pass.weighting().needsModel();
    if (needsModel || pass.wantsGains()) {
      share(workers, shape.templatesSize(), Math.ceilDiv(shape.bins(), STRETCH), arrangeTemplates);
    }
    if (needsModel || pass.wantsGradient()) {
      int parts = Math.ceilDiv(shape.frames(), STRETCH);
      share(workers, shape.activationsSize(), parts, arrangeActivations);
    }
    if (pass.model().isWanted() || pass.wantsGradient()) {
      workers.run(rows.tasks(), walkRows);
    }
    if (pass.wantsGains()) {
      workers.run(columns.tasks(), walkColumns);
    }
    Term term = pass.terms()[0];
    return pass.measured()
        ? ArraySteps.total(divergences) + lagSums.total(term.templates(), term.activations())
        : 0;
  }

  private void arrangeTemplates(int task) {
    int first = task * STRETCH;
    int count = Math.min(STRETCH, shape.bins() - first);
    for (int lag = reach, to = byBin.at(first, 0); lag >= 0; lag--) {
      for (int k = 0; k < shape.components(); k++, to++) {
        int from = (k * shape.bins() + first) * shape.lags() + lag;
        float[] templates = pass.terms()[0].templates();
        Rows.copy(templates, from, shape.lags(), byBin.values(), to, byBin.stride(), count);
      }
    }
  }

  private void arrangeActivations(int task) {
    int first = task * STRETCH;
    int count = Math.min(STRETCH, shape.frames() - first);
    float[] activations = pass.terms()[0].activations();
    for (int k = 0; k < shape.components(); k++) {
      int to = byFrame.at(reach + first, k);
      Rows.copy(
          activations,
          k * shape.frames() + first,
          1,
          byFrame.values(),
          to,
          byFrame.stride(),
          count);
    }
  }

  private void walkRows(int task, int worker) {
    int first = rows.cuts[task];
    int end = rows.cuts[task + 1];
    if (pass.model().isWanted()) {
      float[] model = pass.model().sides()[0];
      rows.model(first, end, byBin, byFrame, model, cells.starts()[first], worker);
      return;
    }
    Panel sums = ofRows.get(worker);
    Arrays.fill(sums.values(), ORIGIN, sums.at(end - first, 0), 0);
    rows.multiply(pass, first, end, byBin, byFrame, sums, 0, worker);
    float[] gradient = pass.terms()[0].gradient().sides()[0];
    for (int lag = reach, from = ORIGIN; lag >= 0; lag--) {
      for (int k = 0; k < shape.components(); k++, from++) {
        int to = (k * shape.bins() + first) * shape.lags() + lag;
        Rows.copy(sums.values(), from, sums.stride(), gradient, to, shape.lags(), end - first);
      }
    }
  }

  private void walkColumns(int task, int worker) {
    int first = columns.cuts[task];
    int end = columns.cuts[task + 1];
    int count = end - first;
    Panel sums = ofColumns.get(worker);
    Arrays.fill(sums.values(), ORIGIN, sums.at(count + 2 * reach, 0), 0);
    divergences[task] = columns.multiply(pass, first, end, byFrame, byBin, sums, 0, worker);
    int beyond = Math.min(shape.frames(), end + reach);
    columns.multiply(pass, end, beyond, byFrame, byBin, sums, count, worker);
    float[] gains = pass.terms()[0].gains().sides()[0];
    for (int k = 0; k < shape.components(); k++) {
      int to = k * shape.frames() + first;
      Rows.copy(sums.values(), sums.at(reach, k), sums.stride(), gains, to, 1, count);
    }
  }
}
