package io.drumfactor.engine.chart;

import io.drumfactor.engine.beats.Grid;
import io.drumfactor.engine.beats.Pulse;
import io.drumfactor.engine.chart.Staff.Instrument;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Writes a chart as MusicXML 4.0: one drum staff, with the hands' stems up and the feet's down. */
public final class MusicXmlWriter {
  /** A smaller change of tempo gets no mark. */
  private static final double NEW_TEMPO_RATIO = 1.08;

  private static final int FLUSHED_CHARACTERS = 1 << 16;

  private final StringBuilder xml = new StringBuilder();
  private final Chart chart;
  private final Grid grid;
  private final Map<String, Instrument> instruments;
  private final VoiceWriter hands;
  private final VoiceWriter feet;
  private double markedPeriod;
  private int restEnd;

  private MusicXmlWriter(Chart chart, Map<String, Integer> notes) {
    this.chart = chart;
    grid = chart.grid();
    // MuseScore complains of a part that has no instrument.
    instruments = Staff.instruments(notes.isEmpty() ? Map.of("snare", 38) : notes);
    hands = new VoiceWriter(xml, chart.notes(), instruments, grid.pulse(), false);
    feet = new VoiceWriter(xml, chart.notes(), instruments, grid.pulse(), true);
  }

  /** {@code notes} has each label's General MIDI note, by which the chart is played back. */
  public static void write(Chart chart, Map<String, Integer> notes, String title, Path file)
      throws IOException {
    MusicXmlWriter writer = new MusicXmlWriter(chart, notes);
    try (OutputStream out = Files.newOutputStream(file)) {
      writer.header(title);
      for (int bar = chart.firstBar(); bar <= chart.lastBar(); bar++) {
        writer.bar(bar);
        if (writer.xml.length() > FLUSHED_CHARACTERS) {
          writer.flush(out);
        }
      }
      writer.xml.append("</part>\n</score-partwise>\n");
      writer.flush(out);
    }
  }

  private void flush(OutputStream out) throws IOException {
    out.write(xml.toString().getBytes(StandardCharsets.UTF_8));
    xml.setLength(0);
  }

  /** What XML cannot hold at all becomes a space. */
  static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      switch (letter) {
        case '&' -> escaped.append("&amp;");
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        default -> escaped.append(letter < ' ' || letter > 0xFFFD ? ' ' : letter);
      }
    }
    return escaped.toString();
  }

  private void header(String title) {
    xml.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<score-partwise version=\"4.0\">\n");
    xml.append("<work><work-title>").append(escaped(title)).append("</work-title></work>\n");
    xml.append("<identification><encoding><software>drumfactor</software></encoding>");
    xml.append("</identification>\n");
    xml.append("<part-list>\n<score-part id=\"P1\"><part-name>Drums</part-name>\n");
    for (Instrument drum : instruments.values()) {
      xml.append("<score-instrument id=\"P1-I")
          .append(drum.number())
          .append("\"><instrument-name>");
      xml.append(escaped(drum.label())).append("</instrument-name></score-instrument>\n");
    }
    for (Instrument drum : instruments.values()) {
      xml.append("<midi-instrument id=\"P1-I").append(drum.number());
      // MusicXML counts notes from 1.
      xml.append("\"><midi-channel>10</midi-channel><midi-unpitched>").append(drum.note() + 1);
      xml.append("</midi-unpitched></midi-instrument>\n");
    }
    xml.append("</score-part>\n</part-list>\n<part id=\"P1\">\n");
  }

  private void bar(int bar) {
    int from = grid.lines().get(bar);
    int to = grid.lines().get(bar + 1);
    xml.append("<measure number=\"").append(bar - chart.firstBar() + 1).append("\">\n");
    attributes(bar);
    if (bar == chart.firstBar() || (!isSilent(bar) && hasNewTempo(bar))) {
      tempo(bar);
    }
    hands.write(from, to);
    if (feet.playsBefore(to)) {
      xml.append("<backup><duration>").append((to - from) * grid.pulse().steps());
      xml.append("</duration></backup>\n");
      feet.write(from, to);
    }
    if (bar == chart.lastBar()) {
      xml.append("<barline location=\"right\"><bar-style>light-heavy</bar-style></barline>\n");
    }
    xml.append("</measure>\n");
  }

  private boolean isSilent(int bar) {
    int end = grid.lines().get(bar + 1);
    return !hands.playsBefore(end) && !feet.playsBefore(end);
  }

  private void attributes(int bar) {
    boolean first = bar == chart.firstBar();
    boolean newMetre = first || grid.length(bar) != grid.length(bar - 1);
    int rests = bar < restEnd ? 0 : silentBars(bar);
    if (!newMetre && rests < 2) {
      return;
    }
    xml.append("<attributes>");
    if (first) {
      xml.append("<divisions>").append(Pulse.QUARTER_STEPS).append("</divisions>");
    }
    if (newMetre) {
      Grid.Signature time = grid.signature(grid.length(bar));
      xml.append("<time><beats>").append(time.count()).append("</beats><beat-type>");
      xml.append(time.unit()).append("</beat-type></time>");
    }
    xml.append(first ? "<clef><sign>percussion</sign></clef>" : "");
    if (rests >= 2) {
      xml.append("<measure-style><multiple-rest>").append(rests);
      xml.append("</multiple-rest></measure-style>");
      restEnd = bar + rests;
    }
    xml.append("</attributes>\n");
  }

  /** How many bars of one length are silent from this one on. */
  private int silentBars(int bar) {
    int end = bar;
    while (end <= chart.lastBar() && isSilent(end) && grid.length(end) == grid.length(bar)) {
      end++;
    }
    return end - bar;
  }

  /** One that holds for this bar and the next. */
  private boolean hasNewTempo(int bar) {
    for (int each = bar; each <= Math.min(bar + 1, chart.lastBar()); each++) {
      double ratio = period(each, each) / markedPeriod;
      if (ratio < NEW_TEMPO_RATIO && ratio > 1 / NEW_TEMPO_RATIO) {
        return false;
      }
    }
    return true;
  }

  private double period(int firstBar, int lastBar) {
    int from = grid.lines().get(firstBar);
    int to = grid.lines().get(lastBar + 1);
    return (grid.clock().secondsAt(to) - grid.clock().secondsAt(from)) / (to - from);
  }

  private void tempo(int bar) {
    markedPeriod = period(bar, Math.min(bar + 1, chart.lastBar()));
    xml.append("<direction placement=\"above\"><direction-type><metronome><beat-unit>");
    xml.append(grid.pulse() == Pulse.EIGHTH ? "eighth" : "quarter").append("</beat-unit>");
    xml.append(grid.pulse() == Pulse.DOTTED_QUARTER ? "<beat-unit-dot/>" : "");
    xml.append("<per-minute>").append(Math.round(60 / markedPeriod)).append("</per-minute>");
    xml.append("</metronome></direction-type><sound tempo=\"");
    xml.append(Math.round(60 / markedPeriod * grid.pulse().quarters()))
        .append("\"/></direction>\n");
  }
}
