package io.drumfactor.cli.report;

import io.drumfactor.cli.output.KitOrder;
import io.drumfactor.cli.terminal.Flags;
import io.drumfactor.engine.Decomposition;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.Factors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The factors as the page draws them, cut down to under 4 MB however long the recording is. */
final class ReportData {
  private static final int MOST_ACTIVATION_LEVELS = 400_000;
  private static final int MOST_ROWS = 256;
  private static final int MOST_LOSSES = 1000;

  private final Decomposition result;
  private final PageJson json;
  private final Shape shape;
  private final float[] activations;

  ReportData(Decomposition result, PageJson json) {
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
    json.endArray()
        .name("evidence")
        .value(
            Flags.in(String.join("\n", result.factors().map(Factors::evidence).orElse(List.of()))));
    String[] levels = new String[shape.components()];
    kernels.workers().run(levels.length, (k, worker) -> levels[k] = activation(k));
    double[] powers = result.powers();
    json.name("parts").beginArray();
    List<String> labels = result.labels();
    List<String> rows = new ArrayList<>(labels);
    // A label that has no component, such as a clap, still has a row for its hits.
    Set<String> others = new TreeSet<>();
    result.hits().forEach(hit -> others.add(hit.label()));
    labels.forEach(others::remove);
    others.stream().limit(MOST_ROWS).forEach(rows::add);
    List<Integer> order =
        IntStream.range(0, rows.size())
            .boxed()
            .sorted(Comparator.comparing(rows::get, KitOrder.OF_LABELS))
            .toList();
    for (int row : order) {
      json.beginObject().name("label").value(rows.get(row));
      if (row < labels.size()) {
        json.name("component").value(row).name("activation");
        json.base64(levels[row]);
      }
      if (row < powers.length) {
        json.name("power").value(powers[row]);
      }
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
    json.endArray().name("data");
    json.base64(pictures.data());
    json.name("model");
    json.base64(pictures.model());
    json.name("templates").beginArray();
    for (String template : pictures.templates()) {
      json.base64(template);
    }
    json.endArray().endObject();
  }

  private String activation(int component) {
    Pooled activation =
        new Pooled(new int[1], shape.frames(), MOST_ACTIVATION_LEVELS / shape.components());
    activation.add(0, 0, activations, component * shape.frames(), shape.frames());

    return activation.base64(activation.linear());
  }
}
