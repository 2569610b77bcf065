package io.drumfactor.engine.table;

import io.drumfactor.engine.BadInputException;
import java.util.ArrayList;
import java.util.List;

/** A line of delimited text, or several if a quoted cell goes on over them. */
record Row(int line, String text) {
  /** Stands for any run of blanks. */
  static final char SPACES = ' ';

  private static final String QUOTES = "\"'";

  /** Without their quotes, and trimmed. */
  List<String> cells(char separator) {
    List<String> cells = new ArrayList<>();
    split(separator, cells);
    return cells;
  }

  /** Tells whether every quote was closed. One that is not counts as a letter. */
  boolean split(char separator, List<String> cells) {
    boolean closed = true;
    int at = afterBlanks(0, separator);
    do {
      int closing = closingQuote(at);
      int end = closing < 0 ? at : afterBlanks(closing + 1, separator);
      if (closing >= 0 && (endsCell(closing + 1, separator) || endsCell(end, separator))) {
        String quote = text.substring(at, at + 1);
        cells.add(
            text.substring(at + 1, closing)
                .replace(quote + quote, quote)
                .replace("\\" + quote, quote)
                .strip());
        end = separator == SPACES ? closing + 1 : end;
      } else {
        closed &= closing >= 0 || !text.startsWith("\"", at);
        end = at;
        while (!endsCell(end, separator)) {
          end++;
        }
        cells.add(text.substring(at, end).strip());
      }
      at = afterBlanks(end + 1, separator);
    } while (at < text.length() || (at == text.length() && separator != SPACES));
    return closed;
  }

  /** Whether its first cell is in quotes, and its last is not. That is how R writes row names. */
  boolean quotesItsName() {
    return text.stripLeading().startsWith("\"") && !text.stripTrailing().endsWith("\"");
  }

  BadInputException fault(String cause) {
    return new BadInputException("line " + line + ": " + cause);
  }

  private boolean endsCell(int at, char separator) {
    return at >= text.length()
        || text.charAt(at) == separator
        || (separator == SPACES && text.charAt(at) == '\t');
  }

  private int afterBlanks(int from, char separator) {
    int at = from;
    while (at < text.length()
        && (text.charAt(at) == ' ' || (text.charAt(at) == '\t' && separator != '\t'))) {
      at++;
    }
    return at;
  }

  /** -1 unless a quoted cell starts here. A quote inside it is doubled, or in R's way escaped. */
  private int closingQuote(int start) {
    if (start >= text.length() || QUOTES.indexOf(text.charAt(start)) < 0) {
      return -1;
    }
    char quote = text.charAt(start);
    for (int at = start + 1; at < text.length(); at++) {
      boolean quoteFollows = at + 1 < text.length() && text.charAt(at + 1) == quote;
      if (quoteFollows && (text.charAt(at) == quote || text.charAt(at) == '\\')) {
        at++;
      } else if (text.charAt(at) == quote) {
        return at;
      }
    }
    return -1;
  }
}
