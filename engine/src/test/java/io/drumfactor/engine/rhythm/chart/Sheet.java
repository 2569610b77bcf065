package io.drumfactor.engine.rhythm.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** A MusicXML file that is valid, and whose bars add up. */
final class Sheet {
  private static final Map<String, Integer> DENOMINATORS =
      Map.of("half", 2, "quarter", 4, "eighth", 8, "16th", 16, "32nd", 32);
  private static final Schema SCHEMA = schema();

  private final Element score;

  Sheet(Path file) throws IOException, SAXException, ParserConfigurationException {
    SCHEMA.newValidator().validate(new StreamSource(file.toFile()));
    score =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(file.toFile())
            .getDocumentElement();
    int length = 0;
    for (Element bar : all(score, "measure")) {
      if (has(bar, "time")) {
        length = 96 * number(bar, "beats") / number(bar, "beat-type");
      }
      requireLength(bar, length);
    }
  }

  /** MusicXML's schema imports two more from the web, for attributes that we never write. */
  private static Schema schema() {
    URL own = Sheet.class.getClassLoader().getResource("META-INF/jaxb/xsd/musicxml.xsd");
    try (var in = own.openStream()) {
      String text =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .replaceAll("<xs:import [^>]*/>|<xs:attribute ref=\"(xml|xlink):[^>]*/>", "");
      return SchemaFactory.newDefaultInstance().newSchema(new StreamSource(new StringReader(text)));
    } catch (IOException | SAXException fault) {
      throw new AssertionError(fault);
    }
  }

  private static void requireLength(Element bar, int length) {
    int[] filled = new int[3];
    int triplets = 0;
    for (Element note : all(bar, "note")) {
      if (!has(note, "chord") && !has(note, "grace")) {
        filled[number(note, "voice")] += number(note, "duration");
        if (has(note, "type")) {
          int written = 96 / DENOMINATORS.get(text(note, "type")) * (has(note, "dot") ? 3 : 2) / 2;
          assertThat(number(note, "duration"))
              .isEqualTo(has(note, "time-modification") ? written * 2 / 3 : written);
        }
        for (Element mark : all(note, "tuplet")) {
          triplets += mark.getAttribute("type").equals("start") ? 1 : -1;
        }
        assertThat(triplets).isBetween(0, 1);
      }
    }
    assertThat(filled).containsExactly(0, length, has(bar, "backup") ? length : 0);
    assertThat(triplets).isZero();
  }

  /** Such as "8:G5x+C5 r16 ~16.:(C5) 8t:G5xo". A tilde is a flam, t a triplet, and o open. */
  String voice(int bar, int voice) {
    StringBuilder line = new StringBuilder();
    for (Element note : all(all(score, "measure").get(bar - 1), "note")) {
      if (number(note, "voice") != voice) {
        continue;
      } else if (has(note, "grace")) {
        line.append(" ~");
        continue;
      }
      String value = has(note, "type") ? "" + DENOMINATORS.get(text(note, "type")) : "";
      value += (has(note, "dot") ? "." : "") + (has(note, "time-modification") ? "t" : "");
      if (has(note, "rest")) {
        line.append(" r").append(value);
      } else {
        line.append(has(note, "chord") ? "+" : " " + value + ":").append(head(note));
      }
    }
    return line.toString().strip().replace("~ ", "~");
  }

  /** One voice of each bar as it is played, through all repeats. */
  List<String> played(int voice) {
    List<String> played = new ArrayList<>();
    List<Element> bars = all(score, "measure");
    int opened = 0;
    for (int bar = 0; bar < bars.size(); bar++) {
      assertThat(bars.get(bar).getAttribute("number")).isEqualTo("" + (played.size() + 1));
      played.add(voice(bar + 1, voice));
      for (Element sign : all(bars.get(bar), "repeat")) {
        if (sign.getAttribute("direction").equals("forward")) {
          opened = played.size() - 1;
        } else {
          List<String> once = List.copyOf(played.subList(opened, played.size()));
          for (int time = 1; time < Integer.parseInt(sign.getAttribute("times")); time++) {
            played.addAll(once);
          }
        }
      }
    }
    return played;
  }

  private static String head(Element note) {
    String head = text(note, "display-step") + text(note, "display-octave");
    if (has(note, "notehead")) {
      boolean ghost = all(note, "notehead").getFirst().hasAttribute("parentheses");
      head = ghost ? "(" + head + ")" : head + text(note, "notehead");
    }
    return head + (has(note, "technical") ? "o" : "");
  }

  List<String> texts(String tag) {
    return all(score, tag).stream().map(Element::getTextContent).toList();
  }

  private static List<Element> all(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    List<Element> elements = new ArrayList<>();
    for (int i = 0; i < nodes.getLength(); i++) {
      elements.add((Element) nodes.item(i));
    }
    return elements;
  }

  private static boolean has(Element parent, String tag) {
    return parent.getElementsByTagName(tag).getLength() > 0;
  }

  private static String text(Element parent, String tag) {
    return parent.getElementsByTagName(tag).item(0).getTextContent();
  }

  private static int number(Element parent, String tag) {
    return Integer.parseInt(text(parent, tag));
  }
}
