package io.drumfactor.engine.io.npy;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.nmf.FitSettings;
import io.drumfactor.nmf.Nmf;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How some stored factors were fitted. */
public record StoredMethod(Nmf.Method method, double beta) {
  public static StoredMethod of(FitSettings settings) {
    return new StoredMethod(settings.method(), settings.beta());
  }

  /**
   * Null for a file that does not say. One that holds logits can only be the sigmoidal method's.
   */
  public static @Nullable StoredMethod read(Path file) {
    try (NpzReader reader = NpzReader.open(file)) {
      if (!reader.has("method") || !reader.has("beta")) {
        return reader.has("G") ? new StoredMethod(Nmf.Method.SIGMOID, 1) : null;
      }
      double[] beta = reader.doubles("beta");
      return beta.length == 1
          ? new StoredMethod(Nmf.Method.named(String.join("", reader.strings("method"))), beta[0])
          : null;
    } catch (BadInputException | IllegalArgumentException notOurs) {
      return null;
    }
  }

  public void write(NpzWriter writer) throws IOException {
    writer.put("method", List.of(method.spelling()));
    writer.put("beta", new double[] {beta});
  }

  @Override
  public String toString() {
    return "`method` "
        + method.spelling()
        + (method == Nmf.Method.SIGMOID
            ? ""
            : " `beta` " + String.valueOf(beta).replaceFirst("\\.0$", ""));
  }
}
