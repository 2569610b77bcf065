package io.drumfactor.engine.io.score;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Hit;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/** Reads the XML of IDMT-SMT-Drums: {@code transcription/event/{onsetSec,instrument}}. */
final class IdmtReader extends DefaultHandler {
  private final Path file;
  private final List<Hit> hits = new ArrayList<>();
  private final StringBuilder content = new StringBuilder();
  private Locator locator = new LocatorImpl();
  private boolean hasTranscription;
  private boolean inTranscription;
  private double seconds = Double.NaN;
  private String label = "";

  private IdmtReader(Path file) {
    this.file = file;
  }

  static List<Hit> read(Path file, String text) {
    IdmtReader reader = new IdmtReader(file);
    String document = text.stripLeading();
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      // With no DTD there can be no entities, external or not.
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new InputSource(new StringReader(document)), reader);
    } catch (SAXException | IOException fault) {
      int line =
          fault instanceof SAXParseException parse
              ? parse.getLineNumber()
              : reader.locator.getLineNumber();
      String cause = String.valueOf(fault.getMessage()).replaceAll("\\p{Cc}", " ");
      throw new BadInputException(
          file,
          "line "
              + Math.max(1, line)
              + (cause.contains("DOCTYPE") ? ": a DOCTYPE is not read" : ": bad XML: " + cause),
          fault);
    } catch (ParserConfigurationException fault) {
      throw new IllegalStateException("the JDK's XML parser lacks a standard feature", fault);
    }
    if (!reader.hasTranscription) {
      throw new BadInputException(file, "is XML without the <transcription> of IDMT-SMT-Drums");
    }
    return reader.hits;
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes) {
    content.setLength(0);
    if (name.equalsIgnoreCase("transcription")) {
      hasTranscription = true;
      inTranscription = true;
    } else if (name.equalsIgnoreCase("event")) {
      seconds = Double.NaN;
      label = "";
    }
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    content.append(characters, start, length);
  }

  @Override
  public void endElement(String uri, String name, String qualified) {
    if (!inTranscription) {
      return;
    }
    Place place = new Place(file, locator.getLineNumber());
    switch (name.toLowerCase(Locale.ROOT)) {
      case "onsetsec" -> seconds = place.seconds(content.toString().strip(), 1);
      case "instrument" -> label = place.label(content.toString().strip());
      case "transcription" -> inTranscription = false;
      case "event" -> {
        if (Double.isNaN(seconds) || label.isEmpty()) {
          throw place.fault("an <event> needs an <onsetSec> and an <instrument>");
        }
        ScoreFile.requireRoom(file, hits, "hits");
        hits.add(new Hit(seconds, label, ScoreReader.USUAL_VELOCITY));
      }
      default -> {}
    }
  }
}
