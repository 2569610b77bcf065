package io.drumfactor.cli.report;

import com.google.gson.stream.JsonWriter;
import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.output.Invocation;
import io.drumfactor.kernels.Kernels;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Writes report.html: the page, the result as JSON, and the scripts that draw it. */
public final class Report {
  private static final List<String> SCRIPTS =
      List.of(
          "page.js",
          "beats.js",
          "hits.js",
          "plots.js",
          "timeline.js",
          "mixer.js",
          "player.js",
          "clicks.js",
          "transport.js",
          "focus.js",
          "lanes.js",
          "editor.js",
          "rows.js",
          "sheet.js",
          "glyphs.js",
          "staff.js",
          "chart.js",
          "report.js");

  private Report() {}

  /** Writes report.html into a result's folder, beside the files that it shows. */
  public static void write(
      Path folder, Input input, Outcome outcome, Invocation invocation, Kernels kernels)
      throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(folder.resolve("report.html")))) {
      copy("head.html", out);
      copyInto("style", "page.css", out);
      copy("body.html", out);
      out.write(
          "<script type=\"application/json\" id=\"report\">".getBytes(StandardCharsets.UTF_8));
      writeResult(folder, input, outcome, invocation, kernels, new PageJson(out));
      out.write("</script>\n".getBytes(StandardCharsets.UTF_8));
      for (String script : SCRIPTS) {
        copyInto("script", script, out);
      }
      out.write("</body>\n</html>\n".getBytes(StandardCharsets.UTF_8));
    }
  }

  private static void writeResult(
      Path folder,
      Input input,
      Outcome outcome,
      Invocation invocation,
      Kernels kernels,
      PageJson json)
      throws IOException {
    json.beginObject().name("title").value(String.valueOf(input.shown().getFileName()));
    json.name("summary").value(String.join(" · ", outcome.summary()));
    writePlayback(outcome.playback(), json);
    json.name("rebuild").value(outcome.rhythm() == null ? "" : Rebuild.command(invocation, input));
    Notation.writeHits(outcome.result().hits(), json);
    Notation.writeRhythm(outcome.rhythm(), json);
    Notation.writeChart(folder.resolve("drums.musicxml"), json);
    new ReportData(outcome.result(), json).write(kernels);
    json.endObject().flush();
  }

  private static void writePlayback(Playback playback, JsonWriter json) throws IOException {
    json.name("audio")
        .beginObject()
        .name("from")
        .value(playback.from())
        .name("to")
        .value(playback.to())
        .endObject();
    json.name("audioStart")
        .value(playback.start())
        .name("stems")
        .value(playback.stems())
        .name("tracks")
        .beginArray();
    for (Playback.Track track : playback.tracks()) {
      json.beginObject().name("label").value(track.label()).name("url").value(track.url());
      json.name("holds").beginArray();
      for (String label : track.labels()) {
        json.value(label);
      }
      json.endArray().endObject();
    }
    json.endArray();
  }

  private static void copyInto(String tag, String resource, OutputStream out) throws IOException {
    out.write(("<" + tag + ">\n").getBytes(StandardCharsets.UTF_8));
    copy(resource, out);
    out.write(("</" + tag + ">\n").getBytes(StandardCharsets.UTF_8));
  }

  private static void copy(String resource, OutputStream out) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(Report.class.getResourceAsStream(resource), resource)) {
      in.transferTo(out);
    }
  }
}
