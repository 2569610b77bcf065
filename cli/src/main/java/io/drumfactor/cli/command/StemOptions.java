package io.drumfactor.cli.command;

import io.drumfactor.engine.StemChoice;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which stems {@code separate} writes, and as what kind of file. */
final class StemOptions {
  @Option(
      names = "--stems",
      split = ",",
      paramLabel = "NAME",
      description =
          "Write only these. A kind of drum, such as hihat, toms or cymbals, is one file. So is drums, which comes with the residual (default: each drum, and the residual).")
  private @Nullable List<String> stems;

  @Mixin private EncodingOptions encoding = new EncodingOptions();

  StemChoice choice(boolean ownLabels) {
    return stems == null ? StemChoice.EACH : StemChoice.of(stems, ownLabels);
  }

  SoundFormat format() {
    return encoding.format();
  }
}
