package io.drumfactor.engine;

import io.drumfactor.engine.run.Limits;
import io.drumfactor.engine.stems.Settings;
import io.drumfactor.kernels.array.Ranges;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a {@link Separator} works. Immutable. */
public final class SeparateOptions {
  /** Where a stem's phases come from. */
  public enum Phase {
    /**
     * The mixture's, with each hit silenced before its attack (Dittmar and Müller). Unless the
     * masks are plain, the waveform that a drum's strokes share keeps its own phase.
     */
    TRANSIENT,
    /** Griffin and Lim's iteration, from the mixture's. */
    GRIFFIN_LIM,
    /** The mixture's. */
    MIXTURE
  }

  private static final int USUAL_GRIFFIN_LIM_ITERATIONS = 20;

  private final TranscribeOptions transcription;
  private final Phase phase;
  private final Settings settings;

  private SeparateOptions(Builder builder) {
    transcription = builder.transcription;
    phase = builder.phase;
    if (builder.phase == Phase.MIXTURE && builder.phaseIterations > 0) {
      throw new IllegalArgumentException("the mixture's phase takes no iterations");
    }
    int usual = builder.phase == Phase.GRIFFIN_LIM ? USUAL_GRIFFIN_LIM_ITERATIONS : 0;
    settings =
        new Settings(
            builder.templateFrames,
            builder.iterations == 0 ? Settings.DEFAULTS.iterations() : builder.iterations,
            builder.iterations == 0,
            builder.flatStart,
            builder.decay,
            builder.groupWidth,
            builder.learnedMasks,
            builder.maskExponent,
            builder.bandComponents,
            builder.phase == Phase.TRANSIENT,
            builder.phaseIterations < 0 ? usual : builder.phaseIterations,
            builder.seed);
  }

  /** The defaults. */
  public static SeparateOptions defaults() {
    return builder().build();
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Where the stems get their phase. */
  public Phase phase() {
    return phase;
  }

  /** A template's length. */
  public int templateFrames() {
    return settings.templateFrames();
  }

  /** By how much a starting activation falls each frame. */
  public double decay() {
    return settings.decay();
  }

  /** The power of the model's parts in the masks, before any network corrects them. */
  public double maskExponent() {
    return settings.maskExponent();
  }

  /** How wide a group of bins is, as a share of its frequency. */
  public double groupWidth() {
    return settings.groupWidth();
  }

  TranscribeOptions transcription() {
    return transcription;
  }

  Settings settings() {
    return settings;
  }

  /** Collects options. A value out of range is an {@link IllegalArgumentException} at once. */
  public static final class Builder {
    private TranscribeOptions transcription = TranscribeOptions.defaults();
    private Phase phase = Phase.TRANSIENT;
    private int phaseIterations = -1;
    private int templateFrames = Settings.DEFAULTS.templateFrames();
    private int iterations;
    private double decay = Settings.DEFAULTS.decay();
    private double groupWidth = Settings.DEFAULTS.groupWidth();
    private boolean learnedMasks = true;
    private double maskExponent = Settings.DEFAULTS.maskExponent();
    private @Nullable Integer bandComponents;
    private boolean flatStart;
    private long seed;

    private Builder() {}

    /** How hits are found where there is no score, and in either case the kit and the tempo. */
    public Builder transcription(TranscribeOptions transcription) {
      this.transcription = Objects.requireNonNull(transcription);
      return this;
    }

    /** {@code TRANSIENT} by default. */
    public Builder phase(Phase phase) {
      this.phase = Objects.requireNonNull(phase);
      return this;
    }

    /**
     * Rounds of phase estimation: by default 20 for Griffin-Lim, and 0 for transients, which
     * enforces the silence once.
     */
    public Builder phaseIterations(int phaseIterations) {
      this.phaseIterations = Ranges.inRange("the phase iterations", phaseIterations, 0, 10_000);
      return this;
    }

    /**
     * A template's length, from 1 to 2048. 40 by default, and at most 16 where a band is heard; the
     * paper has 8.
     */
    public Builder templateFrames(int templateFrames) {
      this.templateFrames =
          Ranges.inRange("the template frames", templateFrames, 1, Limits.MOST_TEMPLATE_FRAMES);
      return this;
    }

    /**
     * So many of the paper's NMFD updates, of which it has 30. By default there are 10 with
     * momentum.
     */
    public Builder iterations(int iterations) {
      this.iterations = Ranges.inRange("the iterations", iterations, 1, Limits.MOST_ITERATIONS);
      return this;
    }

    /**
     * By how much a starting activation falls each frame after a hit. 0.6 by default; the paper has
     * 0.75.
     */
    public Builder decay(double decay) {
      this.decay = Ranges.inRange("the decay", decay, 0, 1);
      return this;
    }

    /**
     * Bins are factorised in groups that are this share of their frequency wide. 0.04 by default;
     * the paper has 0.
     */
    public Builder groupWidth(double groupWidth) {
      this.groupWidth = Ranges.inRange("the group width", groupWidth, 0, 0.5);
      return this;
    }

    /**
     * Plain masks: the model's parts, raised to this power; the paper has 1. By default they are
     * squared, and a network corrects them.
     */
    public Builder maskExponent(double maskExponent) {
      this.maskExponent = Ranges.inRange("the mask exponent", maskExponent, 0.1, 3);
      learnedMasks = false;
      return this;
    }

    /**
     * Free components for what is no drum. By default there are some wherever a band is heard; the
     * paper has 0.
     */
    public Builder bandComponents(int bandComponents) {
      this.bandComponents =
          Ranges.inRange("the band components", bandComponents, 0, Limits.MOST_COMPONENTS);
      return this;
    }

    /**
     * True starts each template from an NMF of ones, as the paper does, and not from a kit's sound.
     */
    public Builder flatStart(boolean flatStart) {
      this.flatStart = flatStart;
      return this;
    }

    /** Seeds every random choice; 0 by default. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** The options as they stand. */
    public SeparateOptions build() {
      return new SeparateOptions(this);
    }
  }
}
