package io.drumfactor.kernels.fft;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.POINT;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Buffers;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.RowStep;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import java.util.Arrays;

/** The spectra of both factors, made at the start of a pass. */
final class FactorSpectra {
  /** Each group's [K][point]. */
  final float[][][] templates;

  /** Each block's [K][2 floats a point], divided by the size, as the inverse transform needs. */
  final float[][][] activations;

  private final Layout layout;
  private final Shape shape;
  private final Workers workers;
  private final Workers.Task ofTemplates = (task, worker) -> transformTemplate(task);
  private final Workers.Task ofActivations = this::transformActivations;
  private final PerWorker<float[]> scratch;

  /** What the templates' spectra were made from. Most calls find them as the last one left them. */
  private final float[] transformed;

  /** The same for the activations' spectra. */
  private final float[] transformedRows;

  private final RowStep compare;

  /** The factors that were last prepared. */
  Term term = new Term(new float[0], new float[0], Target.NONE, Target.NONE);

  /** Tells one pass from the next. */
  long passes;

  FactorSpectra(Layout layout, Workers workers) {
    this.layout = layout;
    this.workers = workers;
    shape = layout.shape;
    templates = new float[layout.groups][][];
    Arrays.setAll(templates, group -> layout.newSpectra());
    activations = new float[layout.blocks][shape.components()][2 * layout.size];
    scratch = new PerWorker<>(workers, () -> Buffers.floats(layout.length));
    transformed = new float[shape.templatesSize()];
    transformedRows = new float[shape.activationsSize()];
    compare =
        new RowStep(
            shape,
            workers,
            (row, from, to) -> takeUp(term.activations(), transformedRows, from, to) ? 1 : 0);
  }

  /** Copies some values over those that were last transformed, and tells whether any differed. */
  private static boolean takeUp(float[] values, float[] last, int from, int to) {
    boolean changed = !Arrays.equals(values, from, to, last, from, to);
    if (changed) {
      System.arraycopy(values, from, last, from, to - from);
    }
    return changed;
  }

  void prepare(Pass pass) {
    term = pass.terms()[0];
    passes++;
    // Two rounds, so that each thread takes the groups and the blocks that it will use.
    if (pass.weighting().needsModel() || pass.wantsGains()) {
      workers.run(layout.groups * shape.components(), ofTemplates);
    }
    if ((pass.weighting().needsModel() || pass.wantsGradient()) && compare.run().sum() > 0) {
      workers.run(Math.ceilDiv(layout.blocks * shape.components(), LANES), ofActivations);
    }
  }

  private void transformTemplate(int task) {
    int group = task / shape.components();
    int k = task % shape.components();
    int count = layout.bins(group) * shape.lags();
    int from = layout.templateAt(group, k);
    if (takeUp(term.templates(), transformed, from, from + count)) {
      float[] points = templates[group][k];
      layout.cutTemplate(term.templates(), group, k, points, ORIGIN);
      Arrays.fill(points, ORIGIN + shape.lags() * POINT, points.length, 0);
      layout.transform.forward(points);
    }
  }

  /** Each lane takes one row of one block. */
  private void transformActivations(int task, int worker) {
    int first = task * LANES;
    float[] points = scratch.get(worker);
    int components = shape.components();
    int lanes = Math.min(LANES, layout.blocks * components - first);
    Arrays.fill(points, 0);
    for (int lane = 0; lane < lanes; lane++) {
      read((first + lane) / components, (first + lane) % components, points, ORIGIN + lane);
    }
    layout.transform.forward(points);
    for (int lane = 0; lane < lanes; lane++) {
      float[] out = activations[(first + lane) / components][(first + lane) % components];
      write(points, ORIGIN + lane, out);
    }
  }

  private void read(int block, int component, float[] points, int at) {
    float[] rows = term.activations();
    float scale = 1f / layout.size;
    int first = block * layout.step - layout.reach;
    int from = component * shape.frames() + first;
    for (int p = Math.max(0, -first), end = layout.reach + layout.frames(block); p < end; p++) {
      points[at + p * POINT] = scale * rows[from + p];
    }
  }

  private static void write(float[] points, int at, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = points[at + i * LANES];
    }
  }
}
