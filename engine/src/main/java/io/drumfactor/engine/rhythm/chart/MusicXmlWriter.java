package io.drumfactor.engine.rhythm.chart;

import io.drumfactor.engine.label.Label;
import io.drumfactor.engine.rhythm.beats.Grid;
import io.drumfactor.engine.rhythm.beats.Pulse;
import io.drumfactor.engine.rhythm.beats.Section;
import io.drumfactor.engine.rhythm.chart.Form.Measure;
import io.drumfactor.engine.rhythm.chart.Staff.Instrument;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes a chart as MusicXML 4.0: one drum staff, with the hands' stems up and the feet's down. */
public final class MusicXmlWriter {
  private static final int FLUSHED_CHARACTERS = 1 << 16;

  private final StringBuilder xml = new StringBuilder();
  private final Chart chart;
  private final Grid grid;
  private final List<Measure> measures;
  private final Map<String, Instrument> instruments;
  private final VoiceWriter hands;
  private final VoiceWriter feet;

  /** The period that is marked at a bar, by its index. */
  private final Map<Integer, Double> tempos = new HashMap<>();

  private int restEnd;

  private MusicXmlWriter(Chart chart, boolean literal, Map<String, Integer> notes) {
    this.chart = chart;
    grid = chart.grid();
    findTempos();
    List<Bar> bars = Bar.of(chart);
    measures =
        literal ? Form.literal(bars) : Form.playable(bars, grid.pulse().steps(), tempos.keySet());
    Map<String, Integer> used = new HashMap<>();
    for (Measure measure : measures) {
      for (Note note : measure.bar().notes()) {
        // The one label that the chart may add is the pedal's.
        used.put(note.label(), notes.getOrDefault(note.label(), Label.HIHAT_PEDAL.note()));
      }
    }
    // MuseScore complains of a part that has no instrument.
    instruments = Staff.instruments(used.isEmpty() ? Map.of("snare", 38) : used);
    hands = new VoiceWriter(xml, instruments, grid.pulse(), false);
    feet = new VoiceWriter(xml, instruments, grid.pulse(), true);
  }

  /**
   * {@code notes} has each label's General MIDI note, by which the chart is played back. A {@code
   * literal} chart has every note and every bar, whether or not a drummer could play it.
   */
  public static void write(
      Chart chart, boolean literal, Map<String, Integer> notes, String title, Path file)
      throws IOException {
    MusicXmlWriter writer = new MusicXmlWriter(chart, literal, notes);
    try (OutputStream out = Files.newOutputStream(file)) {
      Heading.write(writer.xml, title, writer.instruments.values(), !chart.notes().isEmpty());
      for (int measure = 0; measure < writer.measures.size(); measure++) {
        writer.measure(measure);
        if (writer.xml.length() > FLUSHED_CHARACTERS) {
          writer.flush(out);
        }
      }
      writer.xml.append("</part>\n</score-partwise>\n");
      writer.flush(out);
    }
  }

  /** Each section's is marked at the bar line nearest to its start. */
  private void findTempos() {
    tempos.put(chart.firstBar(), grid.sections().getFirst().period());
    for (Section section : grid.sections().subList(1, grid.sections().size())) {
      int bar = grid.barOf(section.first());
      boolean late = 2 * (section.first() - grid.lines().get(bar)) > grid.length(bar);
      tempos.putIfAbsent(late ? bar + 1 : bar, section.period());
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

  private void measure(int place) {
    Measure measure = measures.get(place);
    Bar bar = measure.bar();
    xml.append("<measure number=\"").append(bar.index() - chart.firstBar() + 1).append("\">\n");
    if (measure.opensRepeat()) {
      xml.append("<barline location=\"left\"><bar-style>heavy-light</bar-style>");
      xml.append("<repeat direction=\"forward\"/></barline>\n");
    }
    attributes(place);
    if (measure.mark() != null) {
      direction("<rehearsal>" + measure.mark() + "</rehearsal>");
    }
    Double period = tempos.get(bar.index());
    if (period != null) {
      tempo(period);
    }
    if (measure.times() > 2) {
      direction("<words font-weight=\"bold\">play " + measure.times() + "×</words>");
    }
    hands.write(bar);
    feet.write(bar);
    if (measure.times() > 0 || place == measures.size() - 1) {
      xml.append("<barline location=\"right\"><bar-style>light-heavy</bar-style>");
      if (measure.times() > 0) {
        xml.append("<repeat direction=\"backward\" times=\"")
            .append(measure.times())
            .append("\"/>");
      }
      xml.append("</barline>\n");
    }
    xml.append("</measure>\n");
  }

  private void direction(String content) {
    xml.append("<direction placement=\"above\"><direction-type>").append(content);
    xml.append("</direction-type></direction>\n");
  }

  private void attributes(int place) {
    int pulses = measures.get(place).bar().pulses();
    boolean first = place == 0;
    boolean newMetre = first || pulses != measures.get(place - 1).bar().pulses();
    int rests = place < restEnd ? 0 : silentBars(place);
    if (!newMetre && rests < 2) {
      return;
    }
    xml.append("<attributes>");
    if (first) {
      xml.append("<divisions>").append(Pulse.QUARTER_STEPS).append("</divisions>");
    }
    if (newMetre) {
      Grid.Signature time = grid.signature(pulses);
      xml.append("<time><beats>").append(time.count()).append("</beats><beat-type>");
      xml.append(time.unit()).append("</beat-type></time>");
    }
    xml.append(first ? "<clef><sign>percussion</sign></clef>" : "");
    if (rests >= 2) {
      xml.append("<measure-style><multiple-rest>").append(rests);
      xml.append("</multiple-rest></measure-style>");
      restEnd = place + rests;
    }
    xml.append("</attributes>\n");
  }

  /** How many bars of one length and one tempo are silent from this one on. */
  private int silentBars(int place) {
    int end = place;
    while (end < measures.size()) {
      Bar bar = measures.get(end).bar();
      boolean alike = bar.pulses() == measures.get(place).bar().pulses();
      if (!bar.isSilent() || !alike || (end > place && tempos.containsKey(bar.index()))) {
        break;
      }
      end++;
    }
    return end - place;
  }

  private void tempo(double period) {
    xml.append("<direction placement=\"above\"><direction-type><metronome><beat-unit>");
    xml.append(grid.pulse() == Pulse.EIGHTH ? "eighth" : "quarter").append("</beat-unit>");
    xml.append(grid.pulse() == Pulse.DOTTED_QUARTER ? "<beat-unit-dot/>" : "");
    xml.append("<per-minute>").append(Math.round(60 / period)).append("</per-minute>");
    xml.append("</metronome></direction-type><sound tempo=\"");
    xml.append(Math.round(60 / period * grid.pulse().quarters())).append("\"/></direction>\n");
  }
}
