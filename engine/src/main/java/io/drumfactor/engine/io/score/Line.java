package io.drumfactor.engine.io.score;

import io.drumfactor.engine.io.text.Splitter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line of a table that is neither blank nor a comment. */
record Line(Place place, String text) {
  private static final int LONGEST = 4096;

  /** A backslash starts the frequency range of an Audacity label. */
  private static final Pattern NO_DATA = Pattern.compile("\\s*+(?:\"?#|%|//|\\\\)|[\\s,;\"]*+$");

  /** Spreadsheets put these in place of a value. */
  private static final Pattern CELL_ERROR =
      Pattern.compile("\"?#(N/A|[A-Z/0]++[!?]|#{3,}+[\\t,;].*\\w)");

  private static final Pattern TIME_FIRST =
      Pattern.compile(
          "\\s*+\"?(?>[\\d.,]++(?=[\\t;])|"
              + Place.TIME.pattern()
              + ")\"?(?= *+(?<mark>[\\t;,|])| |$)");

  static List<Line> of(Path file, String text) {
    List<Line> lines = new ArrayList<>();
    Iterator<String> all = text.lines().iterator();
    for (int number = 1; all.hasNext(); number++) {
      Line line = new Line(new Place(file, number), all.next());
      if (line.text.length() > LONGEST) {
        throw line.place.fault("is too long for a row of a table");
      }
      if (!NO_DATA.matcher(line.text).lookingAt() || CELL_ERROR.matcher(line.text).lookingAt()) {
        ScoreFile.requireRoom(file, lines, "lines");
        lines.add(line);
      }
    }
    return lines;
  }

  boolean startsWithTime() {
    return TIME_FIRST.matcher(text).lookingAt();
  }

  /** What parts the cells, judged from this line alone. A space stands for any run of blanks. */
  char separator() {
    Matcher time = TIME_FIRST.matcher(text);
    if (time.lookingAt()) {
      String mark = time.group("mark");
      boolean bareComma = time.end() == text.length() && text.contains(",") && !text.contains("\"");
      return mark != null ? mark.charAt(0) : bareComma ? ',' : ' ';
    }
    for (char mark : "\t;|,".toCharArray()) {
      if (text.indexOf(mark) >= 0 && split(mark).size() > 1) {
        return mark;
      }
    }
    return ' ';
  }

  /** Unquoted and trimmed. A line that lacks the file's separator is split at its own. */
  List<String> cells(char usual) {
    List<String> cells = split(text.indexOf(usual) >= 0 ? usual : separator());
    while (!cells.isEmpty() && cells.getLast().isEmpty()) {
      cells.removeLast();
    }
    return cells;
  }

  private List<String> split(char separator) {
    List<String> cells = new ArrayList<>();
    if (!new Splitter(text, separator, true).split(cells)
        && separator != ' '
        && separator != '\t') {
      throw place.fault("a quoted cell does not end on its line");
    }
    return cells;
  }
}
