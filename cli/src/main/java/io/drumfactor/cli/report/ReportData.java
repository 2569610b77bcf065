package io.drumfactor.cli.report;

import com.google.gson.stream.JsonWriter;
import io.drumfactor.cli.output.KitOrder;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.Decomposition;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Scores;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What the page draws, cut down to under 5 MB however long the recording is. */
final class ReportData {
  private static final int MOST_ROWS = 64;
  private static final int MOST_COLUMNS = 10_000;
  private static final int MOST_ACTIVATION_LEVELS = 400_000;
  private static final int MOST_TEMPLATE_LEVELS = 300_000;
  private static final int MOST_HITS = 300_000;
  private static final int MOST_LOSSES = 1000;

  /** The model is made in tasks of about this size, and never held whole. */
  private static final int TASK_VALUES = 1 << 15;

  /** Each task packs or transforms the templates anew, which this many frames pay for. */
  private static final int FEWEST_FRAMES = 512;

  private final Decomposition result;
  private final JsonWriter json;
  private final Shape shape;
  private final float[] templates;
  private final float[] activations;
  private final double[] frequencies;
  private final int[] rowOfBin;

  ReportData(Decomposition result, JsonWriter json) {
    this.result = result;
    this.json = json;
    shape = result.shape();
    templates = result.templates();
    activations = result.activations();
    frequencies = result.frequencies();
    rowOfBin = new int[shape.bins()];
    for (int bin = 1; bin < rowOfBin.length; bin++) {
      // Many bins of audio are pooled on a logarithmic scale, as the ear pools them.
      double place =
          frequencies.length == 0
              ? (double) bin / shape.bins()
              : Math.log1p(bin / 12.0) / Math.log1p(shape.bins() / 12.0);
      rowOfBin[bin] =
          shape.bins() <= MOST_ROWS
              ? bin
              : Math.min(rowOfBin[bin - 1] + 1, (int) (place * MOST_ROWS));
    }
  }

  void write(Kernels kernels) throws IOException {
    writeAxes();
    String[] levels = levels(kernels);
    writeLevels("data", levels[0]);
    writeLevels("model", levels[1]);
    json.name("parts").beginArray();
    Map<String, List<Hit>> hits = hitsByRow();
    List<String> labels = result.labels();
    List<String> rows = new ArrayList<>(labels);
    hits.keySet().stream().filter(label -> !labels.contains(label)).forEach(rows::add);
    List<Integer> order =
        IntStream.range(0, rows.size())
            .boxed()
            .sorted(Comparator.comparing(rows::get, KitOrder.OF_LABELS))
            .toList();
    for (int row : order) {
      json.beginObject().name("label").value(rows.get(row));
      if (row < labels.size()) {
        writeLevels("template", levels[2 + 2 * row]);
        writeLevels("activation", levels[3 + 2 * row]);
      }
      writeHits(Objects.requireNonNullElse(hits.remove(rows.get(row)), List.of()));
      json.endObject();
    }
    double[] loss = result.loss();
    json.endArray().name("iterations").value(loss.length).name("loss").beginArray();
    for (int i = 0; i < loss.length; i += 1 + loss.length / MOST_LOSSES) {
      json.value((float) loss[i]);
    }
    json.endArray();
  }

  private void writeAxes() throws IOException {
    double[] times = result.times();
    double step = times.length > 1 ? times[1] - times[0] : times.length == 1 ? 0.01 : 1;
    double start = times.length == 0 ? 0 : times[0] - step / 2;
    json.name("unit")
        .value(times.length == 0 ? "" : " s")
        .name("start")
        .value(start)
        .name("end")
        .value(start + step * shape.frames());
    json.name("frameLength")
        .value(step)
        .name("templateLength")
        .value(step * shape.lags())
        .name("rows")
        .beginArray();
    for (int bin = 0; bin < rowOfBin.length; bin++) {
      if (bin == 0 || rowOfBin[bin] != rowOfBin[bin - 1]) {
        json.value(frequencies.length == 0 ? String.valueOf(bin) : hertz(frequencies[bin]));
      }
    }
    json.endArray();
  }

  private static String hertz(double hertz) {
    return hertz < 995
        ? Math.round(hertz / 10) * 10 + " Hz"
        : Messages.decimal(hertz / 1000, hertz < 9950 ? 1 : 0) + " kHz";
  }

  /** The pictures of the data, of the model, and of each component's template and activation. */
  private String[] levels(Kernels kernels) {
    Pooled data = new Pooled(rowOfBin, shape.frames(), MOST_COLUMNS);
    Pooled fitted = new Pooled(rowOfBin, shape.frames(), MOST_COLUMNS);
    FloatBuffer values = result.data();
    int fewest = Math.max(TASK_VALUES / shape.bins(), Math.max(FEWEST_FRAMES, 8 * shape.lags()));
    int parts = Math.clamp(shape.frames() / fewest, 1, MOST_COLUMNS);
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
                fitted.add(bin, start, block, bin * row.length, row.length);
              }
            });
    Pooled.Scale scale = data.telling();
    String[] levels = new String[2 + 2 * shape.components()];
    kernels
        .workers()
        .run(
            levels.length,
            (index, worker) -> {
              if (index < 2) {
                levels[index] = (index == 0 ? data : fitted).base64(scale);
              } else {
                levels[index] =
                    index % 2 == 0 ? template(index / 2 - 1) : activation(index / 2 - 1);
              }
            });
    return levels;
  }

  /** Base64 needs no escaping, which would be slow. */
  private void writeLevels(String name, String levels) throws IOException {
    json.name(name).jsonValue('"' + levels + '"');
  }

  /**
   * A variant that has no component of its own, such as tom-mid, goes with another of its kind. A
   * sound of no kind, such as a clap, keeps its label.
   */
  private Map<String, List<Hit>> hitsByRow() {
    Map<String, String> rows = new HashMap<>();
    for (String label : result.labels()) {
      rows.put(label, label);
      Scores.kindOf(label).ifPresent(kind -> rows.putIfAbsent(kind, label));
    }
    Map<String, List<Hit>> hits = new TreeMap<>();
    for (Hit hit : result.hits().subList(0, Math.min(MOST_HITS, result.hits().size()))) {
      String row = rows.computeIfAbsent(hit.label(), label -> rowOfKind(label, rows));
      hits.computeIfAbsent(row, label -> new ArrayList<>()).add(hit);
    }
    return hits;
  }

  private static String rowOfKind(String label, Map<String, String> rows) {
    return Scores.kindOf(label).map(rows::get).orElse(label);
  }

  private String template(int component) {
    Pooled template =
        new Pooled(rowOfBin, shape.lags(), MOST_TEMPLATE_LEVELS / MOST_ROWS / shape.components());
    for (int bin = 0; bin < shape.bins(); bin++) {
      template.add(
          bin, 0, templates, (component * shape.bins() + bin) * shape.lags(), shape.lags());
    }
    return template.base64(template.telling());
  }

  private String activation(int component) {
    Pooled activation =
        new Pooled(new int[1], shape.frames(), MOST_ACTIVATION_LEVELS / shape.components());
    activation.add(0, 0, activations, component * shape.frames(), shape.frames());

    return activation.base64(activation.linear());
  }

  /** As milliseconds since the hit before, which is short. */
  private void writeHits(List<Hit> hits) throws IOException {
    json.name("hits").beginArray();
    long last = 0;
    for (Hit hit : hits) {
      long milliseconds = Math.round(1000 * hit.seconds());
      json.value(milliseconds - last);
      last = milliseconds;
    }
    json.endArray();
  }
}
