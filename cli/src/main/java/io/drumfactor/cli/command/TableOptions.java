package io.drumfactor.cli.command;

import io.drumfactor.cli.terminal.Choices;
import io.drumfactor.engine.Table;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options of {@code decompose} for reading a matrix, and for what is kept of it. */
final class TableOptions {
  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "Which matrix to take, where a .mat, .npz or .h5 file holds several.")
  private String variable = "";

  @Option(
      names = "--names",
      paramLabel = "WHICH",
      description =
          "What a CSV file names in its first column and row: rows, columns, both, none or auto (default: ${DEFAULT-VALUE}).")
  private String names = "auto";

  @Option(names = "--no-data", description = "Leave the input's matrix X out of factors.npz.")
  private boolean noData;

  /** Throws an IllegalArgumentException for wrong usage. */
  TableOptions checked() {
    names();
    return this;
  }

  Table open(Path file) {
    return Table.open(file, variable, names());
  }

  boolean savesData() {
    return !noData;
  }

  private Table.Names names() {
    return Choices.of(Table.Names.class, "--names", names);
  }
}
