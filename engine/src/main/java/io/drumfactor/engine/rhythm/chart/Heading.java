package io.drumfactor.engine.rhythm.chart;

import static io.drumfactor.engine.rhythm.chart.MusicXmlWriter.escaped;

import io.drumfactor.engine.rhythm.chart.Staff.Instrument;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Writes what comes before the first bar: the title, the key to the drums, and the part. */
final class Heading {
  private static final Map<String, String> HEADS =
      Map.of(
          "normal", "●", "x", "×", "triangle", "▲", "diamond", "◆", "slash", "/", "circle-x", "⊗");

  /** From the lowest place of all, D4, upwards. */
  private static final List<String> PLACES =
      List.of(
          "under the staff",
          "line 1",
          "space 1",
          "line 2",
          "space 2",
          "line 3",
          "space 3",
          "line 4",
          "space 4",
          "line 5",
          "above the staff",
          "ledger line",
          "above the ledger line");

  private static final int KEYS_IN_LINE = 4;

  /** A4, in tenths of a staff's space of 1.75 mm. */
  private static final String PAGE =
      """
      <defaults><scaling><millimeters>7</millimeters><tenths>40</tenths></scaling>
      <page-layout><page-height>1697</page-height><page-width>1200</page-width>
      <page-margins type="both"><left-margin>60</left-margin><right-margin>60</right-margin>
      <top-margin>60</top-margin><bottom-margin>80</bottom-margin></page-margins></page-layout></defaults>
      """;

  private static final String TITLE_STYLE =
      "default-x=\"600\" default-y=\"1637\" justify=\"center\" valign=\"top\" font-size=\"20\"";
  private static final String KEY_STYLE =
      "default-x=\"60\" default-y=\"1547\" justify=\"left\" valign=\"bottom\" font-size=\"8\"";

  private Heading() {}

  static void write(StringBuilder xml, String title, Collection<Instrument> drums, boolean keyed) {
    xml.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<score-partwise version=\"4.0\">\n");
    xml.append("<work><work-title>").append(escaped(title)).append("</work-title></work>\n");
    xml.append("<identification><encoding><software>drumfactor</software></encoding>");
    xml.append("</identification>\n").append(PAGE);
    credit(xml, "title", TITLE_STYLE, title);
    if (keyed) {
      credit(xml, "key", KEY_STYLE, key(drums));
    }
    // MuseScore knows a drum kit by this name and this sound.
    xml.append("<part-list>\n<score-part id=\"P1\"><part-name>Drumset</part-name>\n");
    for (Instrument drum : drums) {
      xml.append("<score-instrument id=\"P1-I")
          .append(drum.number())
          .append("\"><instrument-name>");
      xml.append(escaped(drum.label())).append("</instrument-name>");
      xml.append("<instrument-sound>drum.group.set</instrument-sound></score-instrument>\n");
    }
    for (Instrument drum : drums) {
      xml.append("<midi-instrument id=\"P1-I").append(drum.number());
      // MusicXML counts notes from 1.
      xml.append("\"><midi-channel>10</midi-channel><midi-unpitched>").append(drum.note() + 1);
      xml.append("</midi-unpitched></midi-instrument>\n");
    }
    xml.append("</score-part>\n</part-list>\n<part id=\"P1\">\n");
  }

  private static void credit(StringBuilder xml, String type, String style, String text) {
    xml.append("<credit page=\"1\"><credit-type>").append(type).append("</credit-type>");
    xml.append("<credit-words ").append(style).append('>');
    List<String> lines = new ArrayList<>(text.lines().toList());
    lines.replaceAll(MusicXmlWriter::escaped);
    xml.append(String.join("\n", lines)).append("</credit-words></credit>\n");
  }

  /** Lines and spaces count from the bottom. */
  private static String key(Collection<Instrument> drums) {
    List<Instrument> rising = new ArrayList<>(drums);
    rising.sort(Comparator.comparingInt(drum -> drum.seat().height()));
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < rising.size(); i++) {
      Instrument drum = rising.get(i);
      key.append(i == 0 ? "" : i % KEYS_IN_LINE == 0 ? "\n" : ";   ")
          .append(drum.label())
          .append(": ");
      key.append(HEADS.get(drum.seat().head())).append(drum.open() ? " with o, " : " ");
      key.append(PLACES.get(drum.seat().height()));
    }
    return key.toString();
  }
}
