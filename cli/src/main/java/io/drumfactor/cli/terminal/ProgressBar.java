package io.drumfactor.cli.terminal;

import io.drumfactor.engine.Progress;
import java.io.PrintWriter;

/** One line on the terminal that redraws itself. Anywhere else it draws nothing. Thread-safe. */
public final class ProgressBar {
  private static final int CELLS = 24;
  private static final int LONGEST_TITLE = 30;
  private static final long REDRAW_NANOS = 80_000_000;

  private final PrintWriter terminal;
  private final boolean visible;
  private long drawnAt = System.nanoTime();
  private int drawnWidth;

  public ProgressBar(PrintWriter terminal, boolean visible) {
    this.terminal = terminal;
    this.visible = visible;
  }

  @SuppressWarnings("SystemConsoleNull") // Java 25 gives null again.
  public static boolean hasTerminal() {
    var console = System.console();
    return console != null && console.isTerminal();
  }

  /** Draws one job's progress under this title. */
  public Progress titled(String title) {
    String shown = Messages.printable(title.substring(0, Math.min(title.length(), LONGEST_TITLE)));
    return visible ? (step, fraction) -> draw(shown, step, fraction) : Progress.NONE;
  }

  /** Takes the bar away, and keeps it away while {@code printing} runs. */
  public synchronized void aside(Runnable printing) {
    if (drawnWidth > 0) {
      terminal.print("\r" + " ".repeat(drawnWidth) + "\r");
      terminal.flush();
      drawnWidth = 0;
    }
    printing.run();
  }

  private synchronized boolean draw(String title, String step, double fraction) {
    long now = System.nanoTime();
    if (now - drawnAt >= REDRAW_NANOS) {
      int filled = (int) (fraction * CELLS);
      String line =
          title
              + " ["
              + "#".repeat(filled)
              + ".".repeat(CELLS - filled)
              + "] "
              + (int) (100 * fraction)
              + "% "
              + step;
      terminal.print("\r" + Messages.padded(line, drawnWidth));
      terminal.flush();
      drawnWidth = Math.max(drawnWidth, line.length());
      drawnAt = now;
    }
    return true;
  }
}
