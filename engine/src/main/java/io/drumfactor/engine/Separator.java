package io.drumfactor.engine;

import io.drumfactor.engine.hits.Detection;
import io.drumfactor.engine.run.Beside;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.stems.ScoreAlignment;
import io.drumfactor.engine.stems.StemMaker;
import io.drumfactor.engine.stems.StemNetworks;
import io.drumfactor.kernels.Kernels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Splits a recording into a stem for each drum, and a residual. Immutable and thread-safe. */
public final class Separator {
  private final SeparateOptions options;
  private final Kernels kernels;

  /** Works on the calling thread, with the best backend. */
  public Separator(SeparateOptions options) {
    this(options, Kernels.auto());
  }

  /** Works with these kernels, on their threads. */
  public Separator(SeparateOptions options, Kernels kernels) {
    this.options = options;
    this.kernels = kernels;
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
    steps.until(0.33).begin("transcribe");
    List<String> warnings = new ArrayList<>();
    Transcriber transcriber = new Transcriber(options.transcription(), kernels);
    Beside<StemNetworks> networks = new Beside<>(() -> new StemNetworks(kernels));
    List<Hit> hits =
        Beside.run(
            kernels.workers(),
            () -> transcriber.detect(recording, false, new Steps(steps.within()), warnings).hits(),
            networks);
    return separate(recording, hits, networks.get(), sink, steps, warnings);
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
    Steps steps = new Steps(progress);
    steps.until(0.1).begin("align");
    Beside<StemNetworks> networks = new Beside<>(() -> new StemNetworks(kernels));
    List<Hit> hits =
        Beside.run(kernels.workers(), () -> ScoreAlignment.fit(score, recording), networks);
    return separate(recording, hits, networks.get(), sink, steps, new ArrayList<>());
  }

  private Separation separate(
      Recording recording,
      List<Hit> hits,
      StemNetworks networks,
      StemSink sink,
      Steps steps,
      List<String> warnings)
      throws IOException {
    StemMaker maker =
        new StemMaker(
            recording, hits, options.transcription().ownKit(), options.settings(), kernels);
    Detection found = maker.run(networks, sink, steps.until(0.97));
    maker.warning().ifPresent(warnings::add);
    return new Separation(
        new Transcriber(options.transcription(), kernels)
            .finish(found, hits, recording, steps, warnings),
        maker.samples());
  }
}
