package io.drumfactor.engine;

import io.drumfactor.engine.io.score.Corrections;
import io.drumfactor.engine.io.score.ScoreSpan;
import io.drumfactor.engine.rhythm.beats.Grid;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.engine.run.SideTask;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.separate.stems.ScoreAlignment;
import io.drumfactor.engine.separate.stems.StemMaker;
import io.drumfactor.engine.separate.stems.StemNetworks;
import io.drumfactor.engine.transcribe.hits.Detection;
import io.drumfactor.kernels.Kernels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits a recording into a stem for each drum, and a residual. Immutable and thread-safe. */
public final class Separator {
  private final SeparateOptions options;
  private final Kernels kernels;
  private final Transcriber transcriber;

  /** Works on the calling thread, with the best backend. */
  public Separator(SeparateOptions options) {
    this(options, Kernels.auto());
  }

  /** Works with these kernels, on their threads. */
  public Separator(SeparateOptions options, Kernels kernels) {
    this.options = options;
    this.kernels = kernels;
    transcriber = new Transcriber(options.transcription(), kernels);
  }

  /**
   * Transcribes a recording, and separates what was found.
   *
   * @throws BadInputException if it cannot be read, or memory is short
   * @throws IOException if the sink throws it
   */
  public Separation separate(Recording recording, StemSink sink, Progress progress)
      throws IOException {
    Steps steps = new Steps(progress);
    List<String> warnings = new ArrayList<>();
    SideTask<StemNetworks> networks = new SideTask<>(() -> new StemNetworks(kernels));
    List<Hit> hits =
        SideTask.run(kernels.workers(), () -> heard(recording, steps, warnings), networks);
    return separate(recording, new Played(hits), networks.get(), sink, steps, warnings);
  }

  /**
   * Separates the hits of a score, in any order. They may be a little early or late, and those
   * outside the recording are passed over.
   *
   * @throws BadInputException if the recording cannot be read, the score has over 256 labels or no
   *     hit inside the recording, or memory is short
   * @throws IOException if the sink throws it
   */
  public Separation separate(Recording recording, List<Hit> score, StemSink sink, Progress progress)
      throws IOException {
    return separateScored(recording, score, false, sink, progress);
  }

  /**
   * The same for hits that are right as they stand, such as corrected ones. The result has their
   * very times and velocities.
   *
   * @throws BadInputException as for any score
   * @throws IOException if the sink throws it
   */
  public Separation separateExact(
      Recording recording, List<Hit> score, StemSink sink, Progress progress) throws IOException {
    return separateScored(recording, score, true, sink, progress);
  }

  private Separation separateScored(
      Recording recording, List<Hit> score, boolean exact, StemSink sink, Progress progress)
      throws IOException {
    Limits.requireBytesForHits(score.size(), score.size() * Limits.BYTES_PER_HIT);
    List<Hit> kept = exact ? ScoreSpan.inside(score, recording) : null;
    Steps steps = new Steps(progress);
    steps.until(0.1).begin("align");
    SideTask<StemNetworks> networks = new SideTask<>(() -> new StemNetworks(kernels));
    List<Hit> hits =
        SideTask.run(
            kernels.workers(),
            () -> ScoreAlignment.fit(kept != null ? kept : score, recording),
            networks);
    Played played =
        kept == null
            ? new Played(hits)
            : new Played(
                hits, kept, Corrections.between(heard(recording, steps, new ArrayList<>()), kept));
    return separate(recording, played, networks.get(), sink, steps, new ArrayList<>());
  }

  private List<Hit> heard(Recording recording, Steps steps, List<String> warnings) {
    steps.until(0.33).begin("transcribe");
    return transcriber.detect(recording, false, new Steps(steps.within()), warnings).hits();
  }

  /**
   * The hits whose attacks are looked for, and those that the result has if they are not to move.
   */
  private record Played(List<Hit> sought, @Nullable List<Hit> exact, Corrections corrections) {
    Played(List<Hit> sought) {
      this(sought, null, new Corrections(List.of(), sought));
    }
  }

  private Separation separate(
      Recording recording,
      Played played,
      StemNetworks networks,
      StemSink sink,
      Steps steps,
      List<String> warnings)
      throws IOException {
    StemMaker maker =
        new StemMaker(
            recording,
            played.sought,
            options.transcription().ownKit(),
            options.settings(),
            kernels);
    // The beats are those of the hits as they were first heard, and so the same as in transcribing.
    SideTask<Grid> grid =
        new SideTask<>(() -> transcriber.grid(played.corrections.asHeard(), recording));
    Detection found =
        maker.run(
            networks,
            sink,
            steps.until(0.97),
            own -> {
              own.begin("beats");
              grid.make();
            });
    maker.warning().ifPresent(warnings::add);
    return new Separation(
        transcriber.finish(
            played.exact != null ? found.with(played.exact) : found,
            played.corrections.seconds(),
            grid::get,
            recording,
            steps,
            warnings),
        maker.samples());
  }
}
