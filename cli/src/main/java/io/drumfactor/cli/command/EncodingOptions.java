package io.drumfactor.cli.command;

import io.drumfactor.cli.terminal.Choices;
import io.drumfactor.engine.Encoding;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The kind of file that stems and samples are written as. */
final class EncodingOptions {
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

  @Option(
      names = "--normalize-samples",
      description =
          "Bring each sample's peak to 1 dB under full scale (default: its level in the recording).")
  private boolean normalizesSamples;

  SoundFormat format() {
    Encoding.Format kind = Choices.of(Encoding.Format.class, "--format", format);
    return new SoundFormat(
        bits == null ? Encoding.of(kind) : new Encoding(kind, bits), normalizesSamples);
  }
}
