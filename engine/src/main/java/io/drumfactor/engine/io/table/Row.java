package io.drumfactor.engine.io.table;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.io.text.Splitter;
import java.util.ArrayList;
import java.util.List;

/** A line of delimited text, or several if a quoted cell goes on over them. */
record Row(int line, String text) {
  /** Stands for any run of blanks. */
  static final char SPACES = ' ';

  /** Without their quotes, and trimmed. */
  List<String> cells(char separator) {
    List<String> cells = new ArrayList<>();
    new Splitter(text, separator, false).split(cells);
    return cells;
  }

  /** Whether its first cell is in quotes, and its last is not. That is how R writes row names. */
  boolean quotesItsName() {
    return text.stripLeading().startsWith("\"") && !text.stripTrailing().endsWith("\"");
  }

  BadInputException fault(String cause) {
    return new BadInputException("line " + line + ": " + cause);
  }
}
