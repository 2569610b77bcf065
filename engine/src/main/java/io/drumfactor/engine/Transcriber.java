package io.drumfactor.engine;

import io.drumfactor.engine.audio.Declicked;
import io.drumfactor.engine.beats.GridFinder;
import io.drumfactor.engine.hits.Detection;
import io.drumfactor.engine.hits.KitTranscription;
import io.drumfactor.engine.hits.PfnmfTranscription;
import io.drumfactor.engine.hits.Roster;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.metrics.Misfit;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.score.ScoreFile;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Ranges;
import io.drumfactor.kernels.select.Route;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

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
    this.kernels = Route.preferringDirect(kernels);
  }

  /**
   * Transcribes a recording.
   *
   * @throws BadInputException if it cannot be read, or memory is short
   */
  public Transcription transcribe(Recording recording, Progress progress) {
    Steps steps = new Steps(progress);
    List<String> warnings = new ArrayList<>();
    return finish(detect(recording, steps, warnings), recording, steps, warnings);
  }

  /**
   * Finds the beats and bars of hits that you already have, such as corrected ones. They may be in
   * any order, and up to a million seconds late.
   */
  public Rhythm rhythmOf(List<Hit> hits) {
    List<Hit> sorted = new ArrayList<>();
    for (Hit hit : hits) {
      double seconds =
          Ranges.inRange("a hit's time", Math.max(0, hit.seconds()), 0, ScoreFile.MOST_SECONDS);
      sorted.add(new Hit(seconds, hit.label(), hit.velocity()));
    }
    sorted.sort(Hit.IN_ORDER);
    return new Rhythm(sorted, 0, new GridFinder(sorted, options.hints(), kernels).find(), options);
  }

  Transcription finish(Detection found, Recording recording, Steps steps, List<String> warnings) {
    steps.begin("beats");
    GridFinder finder = new GridFinder(found.hits(), options.hints(), kernels);
    steps.begin("measure");
    // Neither of these can keep two threads busy, so they run side by side.
    Rhythm[] rhythm = new Rhythm[1];
    Misfit[] error = new Misfit[1];
    kernels
        .workers()
        .run(
            2,
            (task, worker) -> {
              if (task == 0) {
                rhythm[0] =
                    new Rhythm(found.hits(), recording.startSeconds(), finder.find(), options);
              } else {
                error[0] =
                    Misfit.of(found.fit().model(), new BitSet(), kernels.on(Workers.callerOnly()));
              }
            });
    List<String> all = new ArrayList<>(warnings);
    all.addAll(rhythm[0].warnings());
    return new Transcription(
        new Decomposition(
            found.fit(),
            found.spectrogram(),
            found.labels(),
            found.hits(),
            error[0],
            steps.finish()),
        rhythm[0],
        all);
  }

  /** Adds to the {@code warnings} what the user should know. */
  Detection detect(Recording recording, Steps steps, List<String> warnings) {
    steps.begin("clicks");
    Declicked mended = new Declicked(recording, kernels.workers());
    warnings.addAll(mended.findings());
    Templates own = options.ownKit();
    Roster roster = options.roster();
    Detection found =
        options.method() == TranscribeOptions.Method.PFNMF
            ? new PfnmfTranscription(own, roster, options.pfnmf(), kernels).run(mended, steps)
            : new KitTranscription(own, roster, options.threshold(), kernels).run(mended, steps);
    if (found.hits().isEmpty()) {
      warnings.add(
          roster.isGiven()
              ? "none of these drums was heard: " + String.join(", ", roster.names())
              : "no drums were heard");
    }
    return found;
  }
}
