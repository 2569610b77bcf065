package io.drumfactor.cli.command;

import io.drumfactor.engine.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A file that goes with each input, such as a mask, and any names that it has. */
record Companion(Path file, List<String> rowNames, List<String> columnNames) {
  /** They are matched by their places, so names that differ are most likely a mistake. */
  Optional<String> warning(Table input) {
    return difference("row", rowNames, input.rowNames())
        .or(() -> difference("column", columnNames, input.columnNames()));
  }

  private Optional<String> difference(String kind, List<String> own, List<String> others) {
    for (int i = 0; own.size() == others.size() && i < own.size(); i++) {
      if (!own.get(i).equals(others.get(i))) {
        return Optional.of(
            "has the "
                + kind
                + " "
                + others.get(i)
                + " where "
                + file
                + " has "
                + own.get(i)
                + "; "
                + kind
                + "s are matched by place, not by name");
      }
    }
    return Optional.empty();
  }
}
