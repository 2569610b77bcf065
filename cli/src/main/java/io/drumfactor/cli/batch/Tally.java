package io.drumfactor.cli.batch;

import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.report.Outcome;
import io.drumfactor.cli.terminal.Flags;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.cli.terminal.ProgressBar;
import io.drumfactor.engine.Progress;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Tells the user how each input of a batch went, and how the whole did. Thread-safe. */
final class Tally {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean quiet;
  private final ProgressBar bar;
  private final List<Path> failures = new ArrayList<>();
  private String standardInput = "";
  private int expected;
  private int begun;
  private int done;
  private int skipped;

  Tally(PrintWriter out, PrintWriter err, boolean quiet) {
    this.out = out;
    this.err = err;
    this.quiet = quiet;
    bar = new ProgressBar(out, !quiet && ProgressBar.hasTerminal());
  }

  synchronized void expect(int inputs) {
    expected = inputs;
  }

  synchronized Progress progress(Input input) {
    begun++;
    return bar.titled(
        (expected > 1 ? (begun + skipped) + "/" + expected + " " : "") + input.name());
  }

  synchronized void done(
      Task task, Outcome outcome, double seconds, Path target, List<String> files) {
    done++;
    List<String> lines = new ArrayList<>();
    lines.add(
        task.input().file()
            + ": "
            + Messages.decimal(seconds, 2)
            + " s on "
            + outcome.result().backend());
    List<String> summary = new ArrayList<>(task.notes());
    summary.addAll(outcome.summary());
    for (String line : summary) {
      lines.add("  " + Flags.in(line));
    }
    Set<String> entries = new LinkedHashSet<>();
    for (String file : files) {
      entries.add(file.contains("/") ? file.substring(0, file.indexOf('/') + 1) : file);
    }
    lines.add("  in " + target + ": " + String.join(", ", entries));
    say(lines);
  }

  synchronized void skipped(Input input, String reason) {
    skipped++;
    say(List.of(input.file() + ": skipped, as " + reason));
  }

  synchronized void failed(Path file, String cause) {
    failures.add(file);
    bar.aside(() -> Messages.complain(err, shown(Messages.naming(file, cause))));
  }

  synchronized void warn(Path file, String warning) {
    bar.aside(() -> Messages.complain(err, "warning: " + shown(Messages.naming(file, warning))));
  }

  /** Sums up a batch of several, and returns the exit status. */
  synchronized int finish() {
    if (done + skipped + failures.size() > 1) {
      List<String> lines = new ArrayList<>();
      lines.add(done + " done, " + skipped + " skipped, " + failures.size() + " failed");
      for (Path failure : failures) {
        lines.add("  failed: " + failure);
      }
      say(lines);
    }
    return failures.isEmpty() ? 0 : 1;
  }

  /** From now on, this file is called standard input. */
  synchronized void standsForStandardInput(Path file) {
    standardInput = file.toString();
  }

  private String shown(String line) {
    return standardInput.isEmpty() ? line : line.replace(standardInput, "standard input");
  }

  private void say(List<String> lines) {
    if (!quiet) {
      bar.aside(() -> lines.forEach(line -> out.println(Messages.printable(shown(line)))));
    }
  }
}
