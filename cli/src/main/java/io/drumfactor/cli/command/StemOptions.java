package io.drumfactor.cli.command;

import io.drumfactor.cli.terminal.Choices;
import io.drumfactor.engine.Encoding;
import io.drumfactor.engine.StemChoice;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "wav or flac (default: ${DEFAULT-VALUE}).")
  private String format = Choices.spelling(Encoding.Format.WAV);

  @Option(
      names = "--bits",
      paramLabel = "N",
      description = "16, 24, or 32 for floats, which never clip (default: 32, and 24 in FLAC).")
  private @Nullable Integer bits;

  StemChoice choice(boolean ownLabels) {
    return stems == null ? StemChoice.EACH : StemChoice.of(stems, ownLabels);
  }

  Encoding encoding() {
    Encoding.Format kind = Choices.of(Encoding.Format.class, "--format", format);
    return bits == null ? Encoding.of(kind) : new Encoding(kind, bits);
  }
}
