package io.drumfactor.bench.sounds;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the instruments in a Hydrogen kit's {@code drumkit.xml}. */
final class DrumkitXml {
  private DrumkitXml() {}

  static List<Instrument> read(Path file) throws IOException {
    try {
      return descendants(parser().parse(file.toFile()).getDocumentElement(), "instrument")
          .map(instrument -> instrument(instrument, file))
          .filter(instrument -> !instrument.layers().isEmpty())
          .toList();
    } catch (SAXException | NumberFormatException e) {
      throw new BadInputException(file, "not a Hydrogen kit: " + e.getMessage(), e);
    }
  }

  private static Instrument instrument(Element instrument, Path file) {
    List<Element> layers = descendants(instrument, "layer").toList();
    // The oldest kits have no layers, and name one file in the instrument itself.
    List<Path> samples =
        (layers.isEmpty() ? List.of(instrument) : layers)
            .stream()
                .sorted(Comparator.comparingDouble(DrumkitXml::leastVelocity))
                .map(layer -> text(layer, "filename"))
                .filter(name -> !name.isEmpty() && !name.startsWith("emptySample"))
                .map(file::resolveSibling)
                .toList();
    String name = text(instrument, "name");
    return new Instrument(name, NameRules.labels(name), samples);
  }

  private static double leastVelocity(Element layer) {
    String min = text(layer, "min");
    return min.isEmpty() ? 0 : Double.parseDouble(min);
  }

  private static String text(Element parent, String tag) {
    return descendants(parent, tag).findFirst().map(Element::getTextContent).orElse("").strip();
  }

  private static Stream<Element> descendants(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i));
  }

  private static DocumentBuilder parser() {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder parser = factory.newDocumentBuilder();
      // Without a handler, the parser prints each fault as well as throwing it.
      parser.setErrorHandler(new DefaultHandler());
      return parser;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
