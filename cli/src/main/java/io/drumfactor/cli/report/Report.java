package io.drumfactor.cli.report;

import com.google.gson.stream.JsonWriter;
import io.drumfactor.cli.batch.Job;
import io.drumfactor.cli.batch.Task;
import io.drumfactor.engine.Beat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;

/** Writes report.html: the page, the result as JSON, and the scripts that draw it. */
public final class Report {
  private static final List<String> SCRIPTS = List.of("plots.js", "player.js", "report.js");

  private Report() {}

  public static void write(Task task, Job.Outcome outcome) throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(task.folder().resolve("report.html")))) {
      copy("page.html", out);
      StringWriter text = new StringWriter();
      try (JsonWriter json = new JsonWriter(text)) {
        // This escapes < and &, so no name can close the script.
        json.setHtmlSafe(true);
        json.beginObject().name("title").value(String.valueOf(task.input().shown().getFileName()));
        json.name("summary").value(String.join(" · ", outcome.summary()));
        writePlayback(outcome.playback(), json);
        writeBars(outcome.beats(), json);
        new ReportData(outcome.result(), json).write(task.kernels());
        json.endObject();
      }
      out.write(
          ("<script type=\"application/json\" id=\"report\">" + text + "</script>\n")
              .getBytes(StandardCharsets.UTF_8));
      for (String script : SCRIPTS) {
        out.write("<script>\n".getBytes(StandardCharsets.UTF_8));
        copy(script, out);
        out.write("</script>\n".getBytes(StandardCharsets.UTF_8));
      }
      out.write("</body>\n</html>\n".getBytes(StandardCharsets.UTF_8));
    }
  }

  private static void writePlayback(Playback playback, JsonWriter json) throws IOException {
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

  /** As pairs of milliseconds and the bar's number. */
  private static void writeBars(List<Beat> beats, JsonWriter json) throws IOException {
    json.name("bars").beginArray();
    for (Beat beat : beats) {
      if (beat.count() == 1) {
        json.beginArray().value(Math.round(1000 * beat.seconds())).value(beat.bar()).endArray();
      }
    }
    json.endArray();
  }

  private static void copy(String resource, OutputStream out) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(Report.class.getResourceAsStream(resource), resource)) {
      in.transferTo(out);
    }
  }
}
