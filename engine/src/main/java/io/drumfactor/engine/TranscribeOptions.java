package io.drumfactor.engine;

import io.drumfactor.engine.io.score.ScoreFile;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.rhythm.beats.GridFinder;
import io.drumfactor.engine.transcribe.hits.DrumSelection;
import io.drumfactor.engine.transcribe.hits.KitTranscription;
import io.drumfactor.engine.transcribe.hits.PfnmfTranscription;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a {@link Transcriber} works. Immutable. */
public final class TranscribeOptions {
  /** The ways to tell the drums from each other and from the band. */
  public enum Method {
    /** NMFD from a kit that adapts to the recording, and a learned picker. Names every drum. */
    NMFD,
    /** Partially fixed NMF (Wu and Lerch). The built-in kit gives it kick, snare and hi-hat. */
    PFNMF
  }

  /** What {@code PFNMF} picks its peaks from. */
  public enum Novelty {
    /** Each activation row, over a centred median, as in the authors' program. */
    ROW,
    /** Each row's rise, over a median of the past, as in the paper. */
    RISE
  }

  private static final Option<Method> METHOD = Option.of(Method.NMFD);
  private static final Option<Optional<Kit>> KIT = Option.of(Optional.empty());
  private static final Option<DrumSelection> ROSTER = Option.of(DrumSelection.ANY);
  private static final Option<Double> THRESHOLD =
      Option.of("the threshold", KitTranscription.USUAL_THRESHOLD, 0, 1);
  private static final double PFNMF_THRESHOLD = 0.12;
  private static final Option<Integer> HARMONIC_RANK = Option.of("the harmonic rank", 10, 0, 200);
  private static final Option<Double> WINDOW = Option.of("the window", 0.1, 0.01, 10);
  private static final Option<Novelty> NOVELTY = Option.of(Novelty.ROW);
  private static final Option<Boolean> QUANTIZE = Option.of(false);
  private static final Option<Boolean> LITERAL_CHART = Option.of(false);
  private static final Option<Boolean> CHART_AT_TEMPO = Option.of(false);
  private static final Option<NoteMap> NOTE_MAP = Option.of(NoteMap.GENERAL_MIDI);

  // These four are estimated unless they are given.
  private static final Option<Double> TEMPO = Option.of("the tempo", Double.NaN, 20, 400);
  private static final Option<Double> TEMPO_NEAR =
      Option.of("the rough tempo", Double.NaN, 20, 400);
  private static final Option<Optional<Metre>> METRE = Option.of(Optional.empty());
  private static final Option<Double> DOWNBEAT =
      Option.of("the downbeat", Double.NaN, 0, ScoreFile.MOST_SECONDS);

  private final Options given;

  private TranscribeOptions(Options given) {
    this.given = given;
    if (chartAtTempo() && given.given(TEMPO) == null) {
      throw new IllegalArgumentException("a chart at the given tempo needs a tempo");
    }
    if (roster().isGiven()) {
      roster()
          .check(
              method() == Method.PFNMF
                  ? PfnmfTranscription.labels(ownKit())
                  : KitTranscription.labels(ownKit()));
    }
  }

  /** The defaults. */
  public static TranscribeOptions defaults() {
    return builder().build();
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** How the drums are told apart. */
  public Method method() {
    return given.get(METHOD);
  }

  /** For {@code PFNMF}: the free components. */
  public int harmonicRank() {
    return given.get(HARMONIC_RANK);
  }

  /** For {@code PFNMF}: the running median's length in seconds. */
  public double window() {
    return given.get(WINDOW);
  }

  /** For {@code PFNMF}: what peaks are picked from. */
  public Novelty novelty() {
    return given.get(NOVELTY);
  }

  @Nullable Templates ownKit() {
    return given.get(KIT).map(Kit::templates).orElse(null);
  }

  DrumSelection roster() {
    return given.get(ROSTER);
  }

  GridFinder.Hints hints() {
    return new GridFinder.Hints(
        given.given(TEMPO),
        given.given(TEMPO_NEAR),
        given.get(METRE).orElse(null),
        given.given(DOWNBEAT));
  }

  boolean quantize() {
    return given.get(QUANTIZE);
  }

  boolean literalChart() {
    return given.get(LITERAL_CHART);
  }

  boolean chartAtTempo() {
    return given.get(CHART_AT_TEMPO);
  }

  NoteMap noteMap() {
    return given.get(NOTE_MAP);
  }

  /** The one that was given, or else the method's own. */
  public double threshold() {
    boolean papers = method() == Method.PFNMF && given.given(THRESHOLD) == null;
    return papers ? PFNMF_THRESHOLD : given.get(THRESHOLD);
  }

  PfnmfTranscription.Settings pfnmf() {
    return new PfnmfTranscription.Settings(
        harmonicRank(),
        threshold(),
        window(),
        novelty() == Novelty.RISE,
        given.get(FitOptions.SEED));
  }

  /** Collects options. A value out of range is an {@link IllegalArgumentException} at once. */
  public static final class Builder {
    private Options options = Options.NONE;

    private Builder() {}

    /** {@code NMFD} by default. */
    public Builder method(Method method) {
      return set(METHOD, method);
    }

    /** The sounds of the drums that were played. Hits then have this kit's labels. */
    public Builder kit(Kit kit) {
      return set(KIT, Optional.of(kit));
    }

    /**
     * Says which drums there are, so that no other is found. A name is a kind such as {@code
     * hihat}, one label such as {@code hihat-open}, or a label of the kit. By default any drum may
     * be there.
     */
    public Builder drums(List<String> names) {
      if (names.isEmpty()) {
        throw new IllegalArgumentException("name at least one drum");
      }
      return set(ROSTER, new DrumSelection(List.copyOf(names)));
    }

    /** Seeds every random choice; 0 by default. */
    public Builder seed(long seed) {
      return set(FitOptions.SEED, seed);
    }

    /**
     * Lower finds more hits. For {@code NMFD} it is the least probability of a hit (0.4 by
     * default), and for {@code PFNMF} the share of a row's maximum that a peak stands above the
     * median (0.12).
     */
    public Builder threshold(double threshold) {
      return set(THRESHOLD, threshold);
    }

    /**
     * The MIDI file's one tempo, from 20 to 400 quarter notes per minute. It moves no hit in time.
     * By default the file's tempo follows the drummer.
     */
    public Builder tempo(double tempo) {
      return set(TEMPO, tempo);
    }

    /**
     * Follows the drummer from 20% below this tempo to 25% above. It is from 20 to 400 quarter
     * notes per minute. It mends a tempo that was found at half or double.
     */
    public Builder tempoNear(double tempo) {
      return set(TEMPO_NEAR, tempo);
    }

    /** The time signature; estimated by default. */
    public Builder metre(Metre metre) {
      return set(METRE, Optional.of(metre));
    }

    /**
     * The time of the first beat of any one bar, in seconds from the input's start; estimated by
     * default.
     */
    public Builder downbeat(double seconds) {
      return set(DOWNBEAT, seconds);
    }

    /** Whether the MIDI file's notes move onto its grid; not by default. The hits stay. */
    public Builder quantize(boolean quantize) {
      return set(QUANTIZE, quantize);
    }

    /**
     * Whether the chart has each bar as it was heard. By default it is made to be played: with no
     * chord for three hands, one way of writing a groove, and repeat signs.
     */
    public Builder literalChart(boolean literal) {
      return set(LITERAL_CHART, literal);
    }

    /**
     * Whether the chart and the beats lie on the grid of the given {@link #tempo}, as the MIDI file
     * does. By default they follow the drummer.
     */
    public Builder chartAtTempo(boolean atTempo) {
      return set(CHART_AT_TEMPO, atTempo);
    }

    /** The MIDI note of each label; General MIDI by default. */
    public Builder noteMap(NoteMap noteMap) {
      return set(NOTE_MAP, noteMap);
    }

    /** For {@code PFNMF}: the free components that take the band, up to 200; 10 by default. */
    public Builder harmonicRank(int harmonicRank) {
      return set(HARMONIC_RANK, harmonicRank);
    }

    /** For {@code PFNMF}: the running median's length in seconds; 0.1 by default. */
    public Builder window(double window) {
      return set(WINDOW, window);
    }

    /** For {@code PFNMF}: {@code ROW} by default. */
    public Builder novelty(Novelty novelty) {
      return set(NOVELTY, novelty);
    }

    /**
     * The options as they stand.
     *
     * @throws IllegalArgumentException if one of the {@link #drums} cannot be found by this method
     *     and kit, or {@link #chartAtTempo} has no tempo
     */
    public TranscribeOptions build() {
      return new TranscribeOptions(options);
    }

    private <T> Builder set(Option<T> option, T value) {
      options = options.with(option, value);
      return this;
    }
  }
}
