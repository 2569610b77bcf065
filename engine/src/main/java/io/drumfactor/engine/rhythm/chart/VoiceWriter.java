package io.drumfactor.engine.rhythm.chart;

import io.drumfactor.engine.rhythm.beats.Pulse;
import io.drumfactor.engine.rhythm.chart.Staff.Instrument;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Writes the notes of the hands or of the feet as MusicXML, bar after bar. */
final class VoiceWriter {
  /** By {@link Figure#flags}, from -1. */
  private static final List<String> TYPES = List.of("half", "quarter", "eighth", "16th", "32nd");

  private final StringBuilder xml;
  private final Map<String, Instrument> instruments;
  private final Pulse pulse;
  private final boolean feet;
  private final List<Note> notes = new ArrayList<>();
  private final Set<String> introduced = new HashSet<>();
  private int next;

  VoiceWriter(StringBuilder xml, Map<String, Instrument> instruments, Pulse pulse, boolean feet) {
    this.xml = xml;
    this.instruments = instruments;
    this.pulse = pulse;
    this.feet = feet;
  }

  private Instrument instrument(Note note) {
    return Objects.requireNonNull(instruments.get(note.label()));
  }

  /** Whether any note that is not yet written lies before this pulse. */
  private boolean playsBefore(int end) {
    return next < notes.size() && notes.get(next).step() < end * pulse.steps();
  }

  /** A bar in which the feet do not play has no voice for them. */
  void write(Bar bar) {
    notes.clear();
    next = 0;
    for (Note note : bar.notes()) {
      if (instrument(note).seat().foot() == feet) {
        notes.add(note);
      }
    }
    int steps = bar.pulses() * pulse.steps();
    if (notes.isEmpty() && !feet) {
      xml.append("<note><rest measure=\"yes\"/><duration>").append(steps);
      xml.append("</duration><voice>1</voice></note>\n");
    } else if (!notes.isEmpty()) {
      if (feet) {
        xml.append("<backup><duration>").append(steps).append("</duration></backup>\n");
      }
      writePulses(bar.pulses());
    }
  }

  private void writePulses(int count) {
    int at = 0;
    while (at < count) {
      boolean halfRest = pulse == Pulse.QUARTER && count == 4 && at % 2 == 0;
      if (halfRest && !playsBefore(at + 2)) {
        rest(new Figure(0, 2 * pulse.steps(), true));
        at += 2;
      } else {
        writePulse(at++);
      }
    }
  }

  private void writePulse(int at) {
    int start = at * pulse.steps();
    long struck = 0;
    for (int i = next; i < notes.size() && notes.get(i).step() < start + pulse.steps(); i++) {
      struck |= 1L << (notes.get(i).step() - start);
    }
    List<Figure> figures = Engraver.figures(struck, pulse);
    for (int index = 0; index < figures.size(); index++) {
      if (figures.get(index).rest()) {
        rest(figures.get(index));
      } else {
        writeChord(takeChord(), figures, index);
      }
    }
  }

  private List<Note> takeChord() {
    int first = next;
    while (next < notes.size() && notes.get(next).step() == notes.get(first).step()) {
      next++;
    }
    return notes.subList(first, next);
  }

  private void writeChord(List<Note> chord, List<Figure> figures, int index) {
    boolean graced = false;
    boolean open = false;
    boolean accent = false;
    for (Note note : chord) {
      introduce(instrument(note));
      open |= instrument(note).open();
      accent |= note.force() == Note.Force.ACCENT;
    }
    for (Note note : chord) {
      if (note.grace() != null) {
        grace(instrument(note), graced);
        graced = true;
      }
    }
    Figure figure = figures.get(index);
    for (int i = 0; i < chord.size(); i++) {
      Instrument drum = instrument(chord.get(i));
      xml.append(i == 0 ? "<note>" : "<note><chord/>");
      place(drum);
      xml.append("<duration>").append(figure.length()).append("</duration>");
      xml.append("<instrument id=\"P1-I").append(drum.number()).append("\"/>");
      value(figure);
      xml.append(feet ? "<stem>down</stem>" : "<stem>up</stem>");
      head(drum, chord.get(i).force() == Note.Force.GHOST);
      if (i == 0) {
        beams(figures, index);
        notations(figure, open, accent);
      }
      xml.append("</note>\n");
    }
  }

  private void introduce(Instrument drum) {
    if (drum.named() && introduced.add(drum.label())) {
      xml.append("<direction placement=\"above\"><direction-type><words>");
      xml.append(MusicXmlWriter.escaped(drum.label()));
      xml.append("</words></direction-type></direction>\n");
    }
  }

  private void grace(Instrument drum, boolean inChord) {
    xml.append("<note><grace slash=\"yes\"/>").append(inChord ? "<chord/>" : "");
    place(drum);
    xml.append("<instrument id=\"P1-I").append(drum.number()).append("\"/>");
    xml.append("<voice>1</voice><type>eighth</type><stem>up</stem></note>\n");
  }

  private void rest(Figure figure) {
    xml.append("<note><rest/><duration>").append(figure.length()).append("</duration>");
    value(figure);
    notations(figure, false, false);
    xml.append("</note>\n");
  }

  private void place(Instrument drum) {
    String place = drum.seat().place();
    xml.append("<unpitched><display-step>").append(place.charAt(0));
    xml.append("</display-step><display-octave>").append(place.charAt(1));
    xml.append("</display-octave></unpitched>");
  }

  private void value(Figure figure) {
    xml.append(feet ? "<voice>2</voice><type>" : "<voice>1</voice><type>");
    xml.append(TYPES.get(figure.flags() + 1))
        .append(figure.isDotted() ? "</type><dot/>" : "</type>");
    if (figure.isTriplet()) {
      xml.append("<time-modification><actual-notes>3</actual-notes>");
      xml.append("<normal-notes>2</normal-notes></time-modification>");
    }
  }

  private void head(Instrument drum, boolean ghost) {
    if (ghost || !drum.seat().head().equals("normal")) {
      xml.append(ghost ? "<notehead parentheses=\"yes\">" : "<notehead>");
      xml.append(drum.seat().head()).append("</notehead>");
    }
  }

  private void beams(List<Figure> figures, int index) {
    for (int level = 1; level <= figures.get(index).flags(); level++) {
      String beam = Engraver.beam(figures, index, level);
      if (beam != null) {
        xml.append("<beam number=\"").append(level).append("\">").append(beam).append("</beam>");
      }
    }
  }

  private void notations(Figure figure, boolean open, boolean accent) {
    if (open || accent || figure.opensTriplet() || figure.closesTriplet()) {
      xml.append("<notations>");
      xml.append(figure.opensTriplet() ? "<tuplet type=\"start\"/>" : "");
      xml.append(figure.closesTriplet() ? "<tuplet type=\"stop\"/>" : "");
      xml.append(accent ? "<articulations><accent placement=\"above\"/></articulations>" : "");
      xml.append(open ? "<technical><open-string/></technical>" : "").append("</notations>");
    }
  }
}
