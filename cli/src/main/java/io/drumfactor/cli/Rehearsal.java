package io.drumfactor.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads the classes that the commands use, for the JVM to archive. The launchers run it once. */
public final class Rehearsal {
  private Rehearsal() {}

  /** The one argument is a scratch folder. Prints the text of --help. */
  public static void main(String[] args) throws IOException {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(new PrintWriter(System.out, true, StandardCharsets.UTF_8), nowhere, "--help");
    Path table = Files.writeString(Path.of(args[0], "table.csv"), ",a,b\nx,1,2.5\ny,3,0\n");
    Main.run(nowhere, nowhere, "decompose", table.toString(), "-o", args[0]);
    Main.run(
        nowhere, nowhere, "decompose", table.toString(), "--beta", "1", "--force", "-o", args[0]);
    System.exit(Main.run(nowhere, nowhere, "demo", "-o", args[0]));
  }
}
