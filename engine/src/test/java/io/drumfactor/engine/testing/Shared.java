package io.drumfactor.engine.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the folder {@code shared} that may lie beside the checkout. */
public final class Shared {
  private Shared() {}

  /** A file or folder in it. Skips the calling test, saying why, if that is absent. */
  public static Path find(String name) {
    // Tests run in their module's folder.
    Path path = Path.of("..", "..", "shared", name);
    assumeTrue(Files.exists(path), "skipped, because ../shared/" + name + " is absent");
    return path;
  }
}
