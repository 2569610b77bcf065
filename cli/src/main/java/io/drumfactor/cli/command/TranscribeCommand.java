package io.drumfactor.cli.command;

import io.drumfactor.cli.batch.BatchCommand;
import io.drumfactor.cli.batch.BatchOptions;
import io.drumfactor.cli.batch.Job;
import io.drumfactor.cli.terminal.Choices;
import io.drumfactor.engine.Kit;
import io.drumfactor.engine.TranscribeOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code transcribe}. */
@Command(
    name = "transcribe",
    description = "Turns drums, alone or in a band, into named hits, MIDI and a chart.")
public final class TranscribeCommand extends BatchCommand {
  private static final TranscribeOptions DEFAULTS = TranscribeOptions.defaults();

  @Mixin private ScoreOption score = new ScoreOption();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "nmfd or pfnmf (default: ${DEFAULT-VALUE}).")
  private String method = Choices.spelling(DEFAULTS.method());

  @Option(
      names = "--kit",
      paramLabel = "FILE",
      description =
          "The sounds that were played, from `drumfactor kit` (default: the built-in kit).")
  private @Nullable Path kit;

  @Mixin private DrumsOption drums = new DrumsOption();

  @Mixin private GridOptions grid = new GridOptions();

  @Option(
      names = "--threshold",
      paramLabel = "P",
      description = "From 0 to 1; lower finds more hits (default: 0.4 for nmfd, 0.12 for pfnmf).")
  private @Nullable Double threshold;

  @Option(
      names = "--harmonic-rank",
      paramLabel = "N",
      description = "pfnmf: free components for the band (default: ${DEFAULT-VALUE}).")
  private int harmonicRank = DEFAULTS.harmonicRank();

  @Option(
      names = "--window",
      paramLabel = "SECONDS",
      description = "pfnmf: the running median's length (default: ${DEFAULT-VALUE}).")
  private double window = DEFAULTS.window();

  @Option(
      names = "--novelty",
      paramLabel = "NAME",
      description =
          "pfnmf: pick peaks from each row, or from its rise (default: ${DEFAULT-VALUE}).")
  private String novelty = Choices.spelling(DEFAULTS.novelty());

  @Mixin private BatchOptions shared = new BatchOptions();

  @Override
  protected BatchOptions shared() {
    return shared;
  }

  @Override
  protected Job prepare() {
    score.requireNone(given("--drums", "--threshold"));
    TranscribeOptions.Builder options =
        TranscribeOptions.builder()
            .method(Choices.of(TranscribeOptions.Method.class, "--method", method))
            .seed(shared.seed())
            .harmonicRank(harmonicRank)
            .window(window)
            .novelty(Choices.of(TranscribeOptions.Novelty.class, "--novelty", novelty));
    drums.applyTo(options);
    grid.applyTo(options);
    if (threshold != null) {
      options.threshold(threshold);
    }
    List<Path> sources = new ArrayList<>(grid.sources());
    if (kit != null) {
      sources.add(kit);
      options.kit(Kit.open(kit));
    }
    TranscribeOptions built = options.build();
    if (built.method() != TranscribeOptions.Method.PFNMF) {
      warnIfGiven(method, "--harmonic-rank", "--window", "--novelty");
    }
    return new TranscribeJob(built, score, sources);
  }
}
