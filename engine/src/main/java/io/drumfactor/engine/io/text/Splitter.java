package io.drumfactor.engine.io.text;

import java.util.List;

/**
 * Cuts a line of delimited text into its cells.
 *
 * @param separator a space stands for any run of blanks
 * @param ofScore whether a comment may end the line. Otherwise a cell may also be in single quotes,
 *     and a quote in it may be escaped as R does
 */
public record Splitter(String text, char separator, boolean ofScore) {
  /**
   * Adds them unquoted and trimmed. Tells whether every quote was closed; if not, it is a letter.
   */
  public boolean split(List<String> cells) {
    boolean closed = true;
    int at = afterBlanks(0);
    do {
      int closing = closingQuote(at);
      int end = closing < 0 ? at : afterBlanks(closing + 1);
      if (closing >= 0 && (endsCell(closing + 1) || endsCell(end))) {
        cells.add(unquoted(at, closing));
        end = separator == ' ' ? closing + 1 : end;
      } else {
        closed &= closing >= 0 || !text.startsWith("\"", at);
        end = at;
        while (!endsCell(end)) {
          end++;
        }
        cells.add(text.substring(at, end).strip());
      }
      at = startsComment(end) ? text.length() + 1 : afterBlanks(end + 1);
    } while (at < text.length() || (at == text.length() && separator != ' '));
    return closed;
  }

  private String unquoted(int opening, int closing) {
    String quote = text.substring(opening, opening + 1);
    String cell = text.substring(opening + 1, closing).replace(quote + quote, quote);
    return (ofScore ? cell : cell.replace("\\" + quote, quote)).strip();
  }

  private boolean endsCell(int at) {
    return at >= text.length()
        || text.charAt(at) == separator
        || (separator == ' ' && text.charAt(at) == '\t')
        || startsComment(at);
  }

  /** The blanks tell "kick # soft" from "Tom #2". */
  private boolean startsComment(int at) {
    return ofScore
        && at > 0
        && text.startsWith("# ", at)
        && Character.isWhitespace(text.charAt(at - 1));
  }

  private int afterBlanks(int from) {
    int at = from;
    while (at < text.length()
        && (text.charAt(at) == ' ' || (text.charAt(at) == '\t' && separator != '\t'))) {
      at++;
    }
    return at;
  }

  /** -1 unless a quoted cell starts here. */
  private int closingQuote(int start) {
    char quote = start < text.length() ? text.charAt(start) : ' ';
    for (int at = start + 1;
        (quote == '"' || (quote == '\'' && !ofScore)) && at < text.length();
        at++) {
      boolean escapes = text.charAt(at) == quote || (text.charAt(at) == '\\' && !ofScore);
      if (escapes && at + 1 < text.length() && text.charAt(at + 1) == quote) {
        at++;
      } else if (text.charAt(at) == quote) {
        return at;
      }
    }
    return -1;
  }
}
