package io.drumfactor.engine;

import io.drumfactor.engine.separate.stems.StemSettings;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;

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

  private static final Option<TranscribeOptions> TRANSCRIPTION =
      Option.of(TranscribeOptions.defaults());
  private static final Option<Phase> PHASE = Option.of(Phase.TRANSIENT);

  /** The default is Griffin-Lim's. The other phases have none. */
  private static final Option<Integer> PHASE_ITERATIONS =
      Option.of("the phase iterations", 20, 0, 10_000);

  private final TranscribeOptions transcription;
  private final Phase phase;
  private final StemSettings settings;

  private SeparateOptions(Options given) {
    transcription = given.get(TRANSCRIPTION);
    phase = given.get(PHASE);
    boolean iterates = phase == Phase.GRIFFIN_LIM || given.given(PHASE_ITERATIONS) != null;
    settings =
        StemSettings.of(
            given, phase == Phase.TRANSIENT, iterates ? given.get(PHASE_ITERATIONS) : 0);
    if (phase == Phase.MIXTURE && settings.phaseIterations() > 0) {
      throw new IllegalArgumentException("the mixture's phase takes no iterations");
    }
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

  StemSettings settings() {
    return settings;
  }

  /** Collects options. A value out of range is an {@link IllegalArgumentException} at once. */
  public static final class Builder {
    private Options options = Options.NONE;

    private Builder() {}

    /** How hits are found where there is no score, and in either case the kit and the tempo. */
    public Builder transcription(TranscribeOptions transcription) {
      return set(TRANSCRIPTION, transcription);
    }

    /** {@code TRANSIENT} by default. */
    public Builder phase(Phase phase) {
      return set(PHASE, phase);
    }

    /**
     * Rounds of phase estimation: by default 20 for Griffin-Lim, and 0 for transients, which
     * enforces the silence once.
     */
    public Builder phaseIterations(int phaseIterations) {
      return set(PHASE_ITERATIONS, phaseIterations);
    }

    /**
     * A template's length, from 1 to 2048. 40 by default, and at most 16 where a band is heard; the
     * paper has 8.
     */
    public Builder templateFrames(int templateFrames) {
      return set(StemSettings.TEMPLATE_FRAMES, templateFrames);
    }

    /**
     * So many of the paper's NMFD updates, of which it has 30. By default there are 10 with
     * momentum.
     */
    public Builder iterations(int iterations) {
      return set(StemSettings.ITERATIONS, iterations);
    }

    /**
     * By how much a starting activation falls each frame after a hit. 0.6 by default; the paper has
     * 0.75.
     */
    public Builder decay(double decay) {
      return set(StemSettings.DECAY, decay);
    }

    /**
     * Bins are factorised in groups that are this share of their frequency wide. 0.04 by default;
     * the paper has 0.
     */
    public Builder groupWidth(double groupWidth) {
      return set(StemSettings.GROUP_WIDTH, groupWidth);
    }

    /**
     * Plain masks: the model's parts, raised to this power; the paper has 1. By default they are
     * squared, and a network corrects them.
     */
    public Builder maskExponent(double maskExponent) {
      return set(StemSettings.MASK_EXPONENT, maskExponent);
    }

    /**
     * Free components for what is no drum. By default there are some wherever a band is heard; the
     * paper has 0.
     */
    public Builder bandComponents(int bandComponents) {
      return set(StemSettings.BAND_COMPONENTS, bandComponents);
    }

    /**
     * True starts each template from an NMF of ones, as the paper does, and not from a kit's sound.
     */
    public Builder flatStart(boolean flatStart) {
      return set(StemSettings.FLAT_START, flatStart);
    }

    /** Seeds every random choice; 0 by default. */
    public Builder seed(long seed) {
      return set(FitOptions.SEED, seed);
    }

    /** The options as they stand. */
    public SeparateOptions build() {
      return new SeparateOptions(options);
    }

    private <T> Builder set(Option<T> option, T value) {
      options = options.with(option, value);
      return this;
    }
  }
}
