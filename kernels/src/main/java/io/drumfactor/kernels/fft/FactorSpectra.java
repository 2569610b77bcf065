package io.drumfactor.kernels.fft;

import static io.drumfactor.kernels.pass.Buffers.ORIGIN;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.POINT;

import io.drumfactor.core.PerWorker;
import io.drumfactor.core.Rows;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.pass.Buffers;
import io.drumfactor.kernels.pass.Pass;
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
  private final Workers.Task ofTemplates = (group, worker) -> transformTemplates(group);
  private final Workers.Task ofActivations = this::transformActivations;
  private final PerWorker<float[]> scratch;

  /** What the templates' spectra were made from. Most calls find them as the last one left them. */
  private final float[] transformed;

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
  }

  void prepare(Pass pass) {
    term = pass.terms()[0];
    passes++;
    // Two rounds, so that each thread takes the groups and the blocks that it will use.
    if (pass.weighting().needsModel() || pass.wantsGains()) {
      workers.run(layout.groups, ofTemplates);
    }
    if (pass.weighting().needsModel() || pass.wantsGradient()) {
      workers.run(Math.ceilDiv(layout.blocks * shape.components(), LANES), ofActivations);
    }
  }

  private void transformTemplates(int group) {
    int count = layout.bins(group) * shape.lags();
    for (int k = 0; k < shape.components(); k++) {
      int from = layout.templateAt(group, k);
      if (!Arrays.equals(term.templates(), from, from + count, transformed, from, from + count)) {
        System.arraycopy(term.templates(), from, transformed, from, count);
        float[] points = templates[group][k];
        layout.cutTemplate(term.templates(), group, k, points, ORIGIN);
        Arrays.fill(points, ORIGIN + shape.lags() * POINT, points.length, 0);
        layout.transform.forward(points);
      }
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
      Rows.copy(points, ORIGIN + lane, LANES, out, 0, 1, out.length);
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
}
