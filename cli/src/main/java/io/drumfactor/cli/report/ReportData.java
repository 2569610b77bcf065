package io.drumfactor.cli.report;

import com.google.gson.stream.JsonWriter;
import io.drumfactor.cli.output.KitOrder;
import io.drumfactor.engine.Decomposition;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Scores;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import java.io.IOException;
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
  private static final int MOST_ACTIVATION_LEVELS = 400_000;
  private static final int MOST_HITS = 300_000;
  private static final int MOST_LOSSES = 1000;

  private final Decomposition result;
  private final JsonWriter json;
  private final Shape shape;
  private final float[] activations;

  ReportData(Decomposition result, JsonWriter json) {
    this.result = result;
    this.json = json;
    shape = result.shape();
    activations = result.activations();
  }

  void write(Kernels kernels) throws IOException {
    writeAxes();
    List<RowOrder> orders = new ArrayList<>(RowOrder.byFiring(result).stream().toList());
    orders.add(RowOrder.asGiven(result));
    json.name("views").beginArray();
    for (RowOrder order : orders) {
      write(Pictures.of(result, order, orders.size(), kernels));
    }
    json.endArray().name("evidence").value(String.join("\n", result.evidence()));
    String[] levels = new String[shape.components()];
    kernels.workers().run(levels.length, (k, worker) -> levels[k] = activation(k));
    double[] powers = result.powers();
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
        writeLevels(json.name("component").value(row).name("activation"), levels[row]);
      }
      if (row < powers.length) {
        json.name("power").value(powers[row]);
      }
      writeHits(Objects.requireNonNullElse(hits.remove(rows.get(row)), List.of()));
      json.endObject();
    }
    double[] loss = result.loss();
    json.endArray().name("iterations").value(loss.length).name("loss").beginArray();
    for (int i = 0; i < loss.length; i += 1 + loss.length / MOST_LOSSES) {
      json.value(loss[i]);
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
    json.name("frameLength").value(step).name("templateLength").value(step * shape.lags());
  }

  private void write(Pictures pictures) throws IOException {
    json.beginObject().name("rows").beginArray();
    for (String name : pictures.rows()) {
      json.value(name);
    }
    writeLevels(json.endArray().name("data"), pictures.data());
    writeLevels(json.name("model"), pictures.model());
    json.name("templates").beginArray();
    for (String template : pictures.templates()) {
      writeLevels(json, template);
    }
    json.endArray().endObject();
  }

  /** Base64 needs no escaping, which would be slow. */
  private static void writeLevels(JsonWriter json, String levels) throws IOException {
    json.jsonValue('"' + levels + '"');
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
