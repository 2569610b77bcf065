package io.drumfactor.cli.command;

import io.drumfactor.cli.batch.BatchCommand;
import io.drumfactor.cli.batch.BatchOptions;
import io.drumfactor.cli.batch.Job;
import io.drumfactor.cli.terminal.Choices;
import io.drumfactor.engine.Kit;
import io.drumfactor.engine.TranscribeOptions;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code transcribe}. */
@Command(
    name = "transcribe",
    description = "Turns drums, alone or in a band, into named hits and MIDI.")
public final class TranscribeCommand extends BatchCommand {
  @Option(names = "--method", paramLabel = "NAME", description = "nmfd or pfnmf (default: nmfd).")
  private String method = "nmfd";

  @Option(
      names = "--kit",
      paramLabel = "FILE",
      description =
          "The sounds that were played, from `drumfactor kit` (default: the built-in kit).")
  private @Nullable Path kit;

  @Option(
      names = "--tempo",
      paramLabel = "BPM",
      description = "The MIDI file's tempo. It moves no hit (default: estimated).")
  private @Nullable Double tempo;

  @Option(
      names = "--threshold",
      paramLabel = "P",
      description = "From 0 to 1; lower finds more hits (default: 0.37 for nmfd, 0.12 for pfnmf).")
  private @Nullable Double threshold;

  @Option(
      names = "--harmonic-rank",
      paramLabel = "N",
      description = "pfnmf: free components for the band (default: 10).")
  private int harmonicRank = 10;

  @Option(
      names = "--window",
      paramLabel = "SECONDS",
      description = "pfnmf: the running median's length (default: 0.1).")
  private double window = 0.1;

  @Option(
      names = "--novelty",
      paramLabel = "NAME",
      description = "pfnmf: pick peaks from each row, or from its rise (default: row).")
  private String novelty = "row";

  @Mixin private BatchOptions shared = new BatchOptions();

  @Override
  protected BatchOptions shared() {
    return shared;
  }

  @Override
  protected Job prepare() {
    TranscribeOptions.Builder options =
        TranscribeOptions.builder()
            .method(Choices.of(TranscribeOptions.Method.class, "--method", method))
            .seed(shared.seed())
            .harmonicRank(harmonicRank)
            .window(window)
            .novelty(Choices.of(TranscribeOptions.Novelty.class, "--novelty", novelty));
    if (tempo != null) {
      options.tempo(tempo);
    }
    if (threshold != null) {
      options.threshold(threshold);
    }
    if (kit != null) {
      options.kit(Kit.open(kit));
    }
    return new TranscribeJob(options.build(), kit == null ? List.of() : List.of(kit));
  }
}
