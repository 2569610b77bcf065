package io.drumfactor.engine.io.npy;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How some factors were fitted.
 *
 * @param method as the command line spells it
 */
public record Recipe(String method, double beta) {
  /** Null for a file that does not say, such as one from an earlier release. */
  public static @Nullable Recipe read(Path file) {
    try (NpzReader reader = NpzReader.open(file)) {
      if (!reader.has("method") || !reader.has("beta")) {
        return null;
      }
      double[] beta = reader.doubles("beta");
      return beta.length == 1
          ? new Recipe(String.join("", reader.strings("method")), beta[0])
          : null;
    } catch (BadInputException notOurs) {
      return null;
    }
  }

  public void write(NpzWriter writer) throws IOException {
    writer.put("method", List.of(method));
    writer.put("beta", new double[] {beta});
  }

  @Override
  public String toString() {
    return "--method "
        + method
        + (method.equals("sigmoid")
            ? ""
            : " --beta " + String.valueOf(beta).replaceFirst("\\.0$", ""));
  }
}
