package io.drumfactor.cli.report;

import com.google.gson.stream.JsonWriter;
import io.drumfactor.engine.Beat;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Rhythm;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes the hits, the beats and the chart for the page, each as long as there is room for it. */
final class Notation {
  private static final int MOST_HITS = 200_000;
  private static final int MOST_BEATS = 60_000;
  private static final int MOST_CHART_BYTES = 24 << 20;

  /** Times have the five places of hits.csv, so that a saved file has the very same rows. */
  private static final double TICKS_PER_SECOND = 1e5;

  private Notation() {}

  /**
   * Three numbers for each: the ticks since the hit before, its label's index, and its velocity.
   */
  static void writeHits(List<Hit> hits, JsonWriter json) throws IOException {
    Map<String, Integer> labels = new LinkedHashMap<>();
    StringBuilder numbers = new StringBuilder("[");
    long last = 0;
    for (Hit hit : hits.subList(0, Math.min(MOST_HITS, hits.size()))) {
      long ticks = Math.round(hit.seconds() * TICKS_PER_SECOND);
      labels.putIfAbsent(hit.label(), labels.size());
      numbers.append(numbers.length() > 1 ? "," : "").append(ticks - last);
      numbers.append(',').append(labels.get(hit.label())).append(',').append(hit.velocity());
      last = ticks;
    }
    json.name("hits").jsonValue(numbers.append(']').toString());
    json.name("hitsLeftOut").value(Math.max(0, hits.size() - MOST_HITS));
    json.name("labels").beginArray();
    for (String label : labels.keySet()) {
      json.value(label);
    }
    json.endArray();
  }

  /** Three numbers for each beat: its milliseconds, its bar and its count. */
  static void writeRhythm(@Nullable Rhythm rhythm, JsonWriter json) throws IOException {
    List<Beat> beats = rhythm == null ? List.of() : rhythm.beats();
    json.name("beats").beginArray();
    for (Beat beat : beats.subList(0, Math.min(MOST_BEATS, beats.size()))) {
      json.value(Math.round(1000 * beat.seconds())).value(beat.bar()).value(beat.count());
    }
    json.endArray().name("notes").beginArray();
    if (rhythm != null) {
      for (Map.Entry<String, Integer> note : rhythm.notes().entrySet()) {
        json.beginArray().value(note.getKey()).value(note.getValue()).endArray();
      }
    }
    json.endArray();
  }

  /**
   * The page draws the MusicXML file itself, so the two cannot differ. It is deflated, in Base64.
   */
  static void writeChart(Path file, PageJson json) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    if (Files.exists(file) && Files.size(file) <= MOST_CHART_BYTES) {
      try (Deflater deflater = new Deflater(Deflater.BEST_SPEED);
          OutputStream out = new DeflaterOutputStream(packed, deflater)) {
        Files.copy(file, out);
      }
    }
    json.name("chart");
    json.base64(Base64.getEncoder().encodeToString(packed.toByteArray()));
  }
}
