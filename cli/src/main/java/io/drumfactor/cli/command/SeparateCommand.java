package io.drumfactor.cli.command;

import io.drumfactor.cli.batch.BatchCommand;
import io.drumfactor.cli.batch.BatchOptions;
import io.drumfactor.cli.batch.Job;
import io.drumfactor.cli.terminal.Choices;
import io.drumfactor.engine.Kit;
import io.drumfactor.engine.SeparateOptions;
import io.drumfactor.engine.TranscribeOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code separate}. */
@Command(
    name = "separate",
    description = "Writes a stem and a one-shot for each drum, and a residual for all else.")
public final class SeparateCommand extends BatchCommand {
  private static final SeparateOptions DEFAULTS = SeparateOptions.defaults();

  @Mixin private ScoreOption score = new ScoreOption();

  @Option(
      names = "--kit",
      paramLabel = "FILE",
      description =
          "The sounds that were played, from `drumfactor kit` (default: the built-in kit).")
  private @Nullable Path kit;

  @Mixin private StemOptions stems = new StemOptions();

  @Option(
      names = "--phase",
      paramLabel = "NAME",
      description = "transient, griffin-lim or mixture (default: ${DEFAULT-VALUE}).")
  private String phase = Choices.spelling(DEFAULTS.phase());

  @Option(
      names = "--phase-iterations",
      paramLabel = "N",
      description =
          "Default: 20 for griffin-lim; 0 for transient, which silences each pre-echo once.")
  private @Nullable Integer phaseIterations;

  @Mixin private DrumsOption drums = new DrumsOption();

  @Option(
      names = "--threshold",
      paramLabel = "P",
      description = "From 0 to 1; lower finds more hits (default: 0.4).")
  private @Nullable Double threshold;

  @Mixin private GridOptions grid = new GridOptions();

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "So many plain NMFD updates; the paper has 30 (default: 10 with momentum).")
  private @Nullable Integer iterations;

  @Option(
      names = "--template-frames",
      paramLabel = "L",
      description =
          "A sound's length in frames (default: ${DEFAULT-VALUE}, at most 16 where an accompaniment is heard; the paper has 8).")
  private int templateFrames = DEFAULTS.templateFrames();

  @Option(
      names = "--decay",
      paramLabel = "SHARE",
      description =
          "Of the starting activations, per frame (default: ${DEFAULT-VALUE}; the paper has 0.75).")
  private double decay = DEFAULTS.decay();

  @Option(
      names = "--mask-exponent",
      paramLabel = "P",
      description =
          "Plain masks: the model's parts raised to P; the paper has 1 (default: squared, and corrected by a network).")
  private @Nullable Double maskExponent;

  @Option(
      names = "--group-width",
      paramLabel = "SHARE",
      description =
          "Bins are factorised in groups this share of their frequency wide (default: ${DEFAULT-VALUE}; the paper has 0).")
  private double groupWidth = DEFAULTS.groupWidth();

  @Option(
      names = "--band-components",
      paramLabel = "N",
      description =
          "Free components for what is no drum. With 0 the drums take everything (default: 32 where an accompaniment is heard).")
  private @Nullable Integer bandComponents;

  @Option(
      names = "--flat-start",
      description =
          "Start each template from an NMF of ones, as the paper does, and not from a kit.")
  private boolean flatStart;

  @Mixin private BatchOptions shared = new BatchOptions();

  @Override
  protected BatchOptions shared() {
    return shared;
  }

  @Override
  protected Job prepare() {
    score.requireNone(given("--drums", "--threshold"));
    TranscribeOptions.Builder transcription = TranscribeOptions.builder().seed(shared.seed());
    drums.applyTo(transcription);
    grid.applyTo(transcription);
    if (threshold != null) {
      transcription.threshold(threshold);
    }
    SeparateOptions.Builder options =
        SeparateOptions.builder()
            .phase(Choices.of(SeparateOptions.Phase.class, "--phase", phase))
            .templateFrames(templateFrames)
            .decay(decay)
            .groupWidth(groupWidth)
            .flatStart(flatStart)
            .seed(shared.seed());
    if (iterations != null) {
      options.iterations(iterations);
    }
    if (maskExponent != null) {
      options.maskExponent(maskExponent);
    }
    if (phaseIterations != null) {
      options.phaseIterations(phaseIterations);
    }
    if (bandComponents != null) {
      options.bandComponents(bandComponents);
    }
    List<Path> sources = new ArrayList<>(grid.sources());
    if (kit != null) {
      sources.add(kit);
      transcription.kit(Kit.open(kit));
    }
    return new SeparateJob(
        options.transcription(transcription.build()).build(),
        score,
        sources,
        stems.choice(score.isGiven() || kit != null),
        stems.format());
  }
}
