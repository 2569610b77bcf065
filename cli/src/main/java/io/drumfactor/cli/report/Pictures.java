package io.drumfactor.cli.report;

import io.drumfactor.engine.Decomposition;
import io.drumfactor.engine.Table;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.SparseMatrix;
import java.nio.FloatBuffer;
import java.util.List;

/** The data, the model and the templates, with their rows in one order, as levels in Base64. */
record Pictures(List<String> rows, String data, String model, List<String> templates) {
  private static final int MOST_COLUMNS = 10_000;
  private static final int MOST_LEVELS = 640_000;
  private static final int MOST_TEMPLATE_LEVELS = 300_000;

  private static final int SEQUENCE_RANGE = 40;

  /** The model is made in tasks of about this size, and never held whole. */
  private static final int TASK_VALUES = 1 << 15;

  /** Each task packs or transforms the templates anew, which this many frames pay for. */
  private static final int FEWEST_FRAMES = 512;

  /** It may take one of so many {@code shares} of the page's room. Only sequences have two. */
  static Pictures of(Decomposition result, RowOrder order, int shares, Kernels kernels) {
    Shape shape = result.shape();
    int rows = order.names().size();
    int columns = Math.min(MOST_COLUMNS, MOST_LEVELS / shares / rows);
    Pooled data = new Pooled(order.rowOfBin(), shape.frames(), columns);
    Pooled model = new Pooled(order.rowOfBin(), shape.frames(), columns);
    float[] templates = result.templates();
    SparseMatrix sparse = result.table().flatMap(Table::sparse).orElse(null);
    if (sparse == null) {
      poolDense(result, data, model, kernels);
    } else {
      data.average(sparse);
      model.average(templates, result.activations(), shape, kernels);
    }
    // In sequences, the usual logarithm would bring out the noise.
    boolean sequences = shares > 1;
    float peak = data.linear().peak();
    Pooled.Scale scale = sequences ? new Pooled.Scale(peak / SEQUENCE_RANGE, peak) : data.telling();
    int lags = Math.max(1, MOST_TEMPLATE_LEVELS / shares / rows / shape.components());
    String[] levels = new String[2 + shape.components()];
    kernels
        .workers()
        .run(
            levels.length,
            (index, worker) -> {
              if (index < 2) {
                levels[index] = (index == 0 ? data : model).base64(scale);
                return;
              }
              Pooled template = new Pooled(order.rowOfBin(), shape.lags(), lags);
              for (int bin = 0; bin < shape.bins(); bin++) {
                int from = ((index - 2) * shape.bins() + bin) * shape.lags();
                template.add(bin, 0, templates, from, shape.lags());
              }

              levels[index] = template.base64(sequences ? template.linear() : template.telling());
            });
    return new Pictures(
        order.names(), levels[0], levels[1], List.of(levels).subList(2, levels.length));
  }

  private static void poolDense(Decomposition result, Pooled data, Pooled model, Kernels kernels) {
    Shape shape = result.shape();
    FloatBuffer values = result.data();
    int fewest = Math.max(TASK_VALUES / shape.bins(), Math.max(FEWEST_FRAMES, 8 * shape.lags()));
    int parts = Math.clamp(shape.frames() / fewest, 1, data.columns());
    kernels
        .workers()
        .run(
            parts,
            (part, worker) -> {
              int start = data.firstFrame(part, parts);
              float[] row = new float[data.firstFrame(part + 1, parts) - start];
              float[] block = result.model(start, row.length, kernels);
              for (int bin = 0; bin < shape.bins(); bin++) {
                values.get(bin * shape.frames() + start, row, 0, row.length);
                data.add(bin, start, row, 0, row.length);
                model.add(bin, start, block, bin * row.length, row.length);
              }
            });
  }
}
