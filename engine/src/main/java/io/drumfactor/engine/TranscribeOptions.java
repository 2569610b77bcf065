package io.drumfactor.engine;

import io.drumfactor.engine.beats.GridFinder;
import io.drumfactor.engine.hits.KitTranscription;
import io.drumfactor.engine.hits.PfnmfTranscription;
import io.drumfactor.engine.hits.Roster;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.score.ScoreFile;
import io.drumfactor.kernels.array.Ranges;
import java.util.List;
import java.util.Objects;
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

  private final Method method;
  private final @Nullable Kit kit;
  private final Roster roster;
  private final long seed;
  private final @Nullable Double threshold;
  private final GridFinder.Hints hints;
  private final boolean quantize;
  private final NoteMap noteMap;
  private final int harmonicRank;
  private final double window;
  private final Novelty novelty;

  private TranscribeOptions(Builder builder) {
    method = builder.method;
    kit = builder.kit;
    roster = builder.roster;
    seed = builder.seed;
    threshold = builder.threshold;
    hints = new GridFinder.Hints(builder.tempo, builder.tempoNear, builder.metre, builder.downbeat);
    quantize = builder.quantize;
    noteMap = builder.noteMap;
    harmonicRank = builder.harmonicRank;
    window = builder.window;
    novelty = builder.novelty;
    if (roster.isGiven()) {
      roster.check(
          method == Method.PFNMF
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
    return method;
  }

  /** For {@code PFNMF}: the free components. */
  public int harmonicRank() {
    return harmonicRank;
  }

  /** For {@code PFNMF}: the running median's length in seconds. */
  public double window() {
    return window;
  }

  /** For {@code PFNMF}: what peaks are picked from. */
  public Novelty novelty() {
    return novelty;
  }

  @Nullable Templates ownKit() {
    return kit == null ? null : kit.templates();
  }

  Roster roster() {
    return roster;
  }

  GridFinder.Hints hints() {
    return hints;
  }

  boolean quantize() {
    return quantize;
  }

  NoteMap noteMap() {
    return noteMap;
  }

  /** The one that was given, or else the method's own. */
  public double threshold() {
    if (threshold != null) {
      return threshold;
    }
    return method == Method.PFNMF ? 0.12 : KitTranscription.USUAL_THRESHOLD;
  }

  PfnmfTranscription.Settings pfnmf() {
    return new PfnmfTranscription.Settings(
        harmonicRank, threshold(), window, novelty == Novelty.RISE, seed);
  }

  /** Collects options. A value out of range is an {@link IllegalArgumentException} at once. */
  public static final class Builder {
    private Method method = Method.NMFD;
    private @Nullable Kit kit;
    private Roster roster = Roster.ANY;
    private long seed;
    private @Nullable Double threshold;
    private @Nullable Double tempo;
    private @Nullable Double tempoNear;
    private @Nullable Metre metre;
    private @Nullable Double downbeat;
    private boolean quantize;
    private NoteMap noteMap = NoteMap.GENERAL_MIDI;
    private int harmonicRank = 10;
    private double window = 0.1;
    private Novelty novelty = Novelty.ROW;

    private Builder() {}

    /** {@code NMFD} by default. */
    public Builder method(Method method) {
      this.method = Objects.requireNonNull(method);
      return this;
    }

    /** The sounds of the drums that were played. Hits then have this kit's labels. */
    public Builder kit(Kit kit) {
      this.kit = Objects.requireNonNull(kit);
      return this;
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
      roster = new Roster(List.copyOf(names));
      return this;
    }

    /** Seeds every random choice; 0 by default. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /**
     * Lower finds more hits. For {@code NMFD} it is the least probability of a hit (0.4 by
     * default), and for {@code PFNMF} the share of a row's maximum that a peak stands above the
     * median (0.12).
     */
    public Builder threshold(double threshold) {
      this.threshold = Ranges.inRange("the threshold", threshold, 0, 1);
      return this;
    }

    /**
     * The MIDI file's one tempo, from 20 to 400 quarter notes per minute. It moves no hit in time.
     * By default the file's tempo follows the drummer.
     */
    public Builder tempo(double tempo) {
      this.tempo = Ranges.inRange("the tempo", tempo, 20, 400);
      return this;
    }

    /**
     * Follows the drummer from 20% below this tempo to 25% above. It is from 20 to 400 quarter
     * notes per minute. It mends a tempo that was found at half or double.
     */
    public Builder tempoNear(double tempo) {
      tempoNear = Ranges.inRange("the rough tempo", tempo, 20, 400);
      return this;
    }

    /** The time signature; estimated by default. */
    public Builder metre(Metre metre) {
      this.metre = Objects.requireNonNull(metre);
      return this;
    }

    /**
     * The time of the first beat of any one bar, in seconds from the input's start; estimated by
     * default.
     */
    public Builder downbeat(double seconds) {
      downbeat = Ranges.inRange("the downbeat", seconds, 0, ScoreFile.MOST_SECONDS);
      return this;
    }

    /** Whether the MIDI file's notes move onto its grid; not by default. The hits stay. */
    public Builder quantize(boolean quantize) {
      this.quantize = quantize;
      return this;
    }

    /** The MIDI note of each label; General MIDI by default. */
    public Builder noteMap(NoteMap noteMap) {
      this.noteMap = Objects.requireNonNull(noteMap);
      return this;
    }

    /** For {@code PFNMF}: the free components that take the band, up to 200; 10 by default. */
    public Builder harmonicRank(int harmonicRank) {
      this.harmonicRank = Ranges.inRange("the harmonic rank", harmonicRank, 0, 200);
      return this;
    }

    /** For {@code PFNMF}: the running median's length in seconds; 0.1 by default. */
    public Builder window(double window) {
      this.window = Ranges.inRange("the window", window, 0.01, 10);
      return this;
    }

    /** For {@code PFNMF}: {@code ROW} by default. */
    public Builder novelty(Novelty novelty) {
      this.novelty = Objects.requireNonNull(novelty);
      return this;
    }

    /**
     * The options as they stand.
     *
     * @throws IllegalArgumentException if one of the {@link #drums} cannot be found by this method
     *     and kit
     */
    public TranscribeOptions build() {
      return new TranscribeOptions(this);
    }
  }
}
