package io.drumfactor.cli.demo;

import io.drumfactor.cli.Main;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Loads the classes that the commands use, for the JVM to archive. The launchers run it once. */
public final class Rehearsal {
  private Rehearsal() {}

  /** The one argument is a scratch folder. Prints the text of --help. */
  public static void main(String[] args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(new PrintWriter(System.out, true, StandardCharsets.UTF_8), nowhere, "--help");
    System.exit(Main.run(nowhere, nowhere, "demo", "-o", args[0]));
  }
}
