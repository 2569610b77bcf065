package io.drumfactor.engine;

import io.drumfactor.engine.io.audio.Declicked;
import io.drumfactor.engine.io.score.Corrections;
import io.drumfactor.engine.io.score.ScoreFile;
import io.drumfactor.engine.io.score.ScoreSpan;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.rhythm.beats.Grid;
import io.drumfactor.engine.rhythm.beats.GridFinder;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.engine.run.SideTask;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.transcribe.hits.Detection;
import io.drumfactor.engine.transcribe.hits.DrumSelection;
import io.drumfactor.engine.transcribe.hits.KitTranscription;
import io.drumfactor.engine.transcribe.hits.PfnmfTranscription;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Ranges;
import io.drumfactor.kernels.routing.Routes;
import io.drumfactor.nmf.model.Residuals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Finds and names the drum hits in a recording, with or without a band. Immutable and thread-safe.
 */
public final class Transcriber {
  private final TranscribeOptions options;
  private final Kernels kernels;

  /** Works on the calling thread, with the best backend. */
  public Transcriber(TranscribeOptions options) {
    this(options, Kernels.auto());
  }

  /** Works with these kernels, on their threads. */
  public Transcriber(TranscribeOptions options, Kernels kernels) {
    this.options = options;
    // Its templates are short. The FFT would save less on a whole song than compiling it costs.
    this.kernels = Routes.preferringDirect(kernels);
  }

  /**
   * Transcribes a recording.
   *
   * @throws BadInputException if it cannot be read, or memory is short
   */
  public Transcription transcribe(Recording recording, Progress progress) {
    Steps steps = new Steps(progress);
    List<String> warnings = new ArrayList<>();
    Detection found = detect(recording, true, steps, warnings);
    return finish(
        found, List.of(), () -> grid(found.hits(), recording), recording, steps, warnings);
  }

  /**
   * Takes the hits of a score as they are, such as corrected ones, and finds their beats and bars.
   * Those outside the recording are passed over. Where they differ from what is heard, the chart is
   * not tidied. The factors are those of any transcription.
   *
   * @throws BadInputException if the recording cannot be read, the score has no hit inside it, or
   *     memory is short
   */
  public Transcription transcribe(Recording recording, List<Hit> score, Progress progress) {
    Limits.requireBytesForHits(score.size(), score.size() * Limits.BYTES_PER_HIT);
    List<Hit> hits = ScoreSpan.inside(score, recording);
    Steps steps = new Steps(progress);
    Detection found = detect(recording, true, steps, new ArrayList<>());
    Corrections corrections = Corrections.between(found.hits(), hits);
    Supplier<Grid> grid = () -> grid(corrections.asHeard(), recording);
    return finish(found.with(hits), corrections.seconds(), grid, recording, steps, List.of());
  }

  /**
   * Finds the beats and bars of hits that you already have, with no recording to help. They may be
   * in any order, and up to a million seconds late.
   */
  public Rhythm rhythmOf(List<Hit> hits) {
    List<Hit> sorted = new ArrayList<>();
    for (Hit hit : hits) {
      double seconds =
          Ranges.inRange("a hit's time", Math.max(0, hit.seconds()), 0, ScoreFile.MOST_SECONDS);
      sorted.add(new Hit(seconds, hit.label(), hit.velocity()));
    }
    sorted.sort(Hit.IN_ORDER);
    return new Rhythm(
        sorted, 0, List.of(), GridFinder.find(sorted, null, options.hints(), kernels), options);
  }

  Grid grid(List<Hit> hits, Recording recording) {
    return GridFinder.find(hits, recording, options.hints(), kernels);
  }

  Transcription finish(
      Detection found,
      List<Double> corrections,
      Supplier<Grid> grid,
      Recording recording,
      Steps steps,
      List<String> warnings) {
    steps.begin("beats");
    SideTask<Residuals> residuals =
        new SideTask<>(() -> Residuals.of(found.fit().model(), kernels));
    Rhythm rhythm =
        SideTask.run(
            kernels.workers(),
            () ->
                new Rhythm(
                    found.hits(), recording.startSeconds(), corrections, grid.get(), options),
            residuals);
    steps.begin("measure");
    List<String> all = new ArrayList<>(warnings);
    all.addAll(rhythm.warnings());
    Decomposition model =
        new Decomposition(
            found.fit(),
            residuals.get(),
            Decomposition.Subject.of(found.spectrogram()),
            found.labels(),
            found.hits(),
            all,
            steps.finish(),
            Map.of());
    return new Transcription(model, rhythm);
  }

  /**
   * Adds to the {@code warnings} what the user should know. The fit's loss need not be {@code
   * measured}.
   */
  Detection detect(Recording recording, boolean measured, Steps steps, List<String> warnings) {
    steps.until(0.05).begin("clicks");
    Declicked mended = new Declicked(recording, kernels.workers());
    warnings.addAll(mended.findings());
    Templates own = options.ownKit();
    DrumSelection roster = options.roster();
    Detection found =
        options.method() == TranscribeOptions.Method.PFNMF
            ? new PfnmfTranscription(own, roster, options.pfnmf(), kernels).run(mended, steps)
            : new KitTranscription(own, roster, options.threshold(), measured, kernels)
                .run(mended, steps);
    if (found.hits().isEmpty()) {
      warnings.add(
          roster.isGiven()
              ? "none of these drums was heard: " + String.join(", ", roster.names())
              : "no drums were heard");
    }
    return found;
  }
}
