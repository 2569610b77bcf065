package io.drumfactor.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the completion script for bash and zsh. The build of the distribution runs it. */
public final class Completion {
  private Completion() {}

  /** The one argument is the file. */
  public static void main(String[] args) throws IOException {
    Files.writeString(Path.of(args[0]), AutoComplete.bash("drumfactor", Main.commandLine()));
  }
}
