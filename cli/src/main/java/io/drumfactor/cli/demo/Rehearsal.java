package io.drumfactor.cli.demo;

import io.drumfactor.cli.Main;
import java.io.PrintWriter;
import java.io.Writer;

/** Loads the classes that the commands use, for the JVM to archive. The launchers run it once. */
public final class Rehearsal {
  private Rehearsal() {}

  /** The one argument is a scratch folder. */
  public static void main(String[] args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(nowhere, nowhere, "--help");
    System.exit(Main.run(nowhere, nowhere, "demo", "-o", args[0]));
  }
}
