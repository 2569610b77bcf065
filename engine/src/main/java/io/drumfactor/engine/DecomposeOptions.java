package io.drumfactor.engine;

import io.drumfactor.engine.io.npy.FactorsFile;
import io.drumfactor.engine.io.npy.StoredMethod;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.kernels.array.Ranges;
import io.drumfactor.nmf.FitSettings;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Decomposer} works. The settings of the fit itself are those of {@link Nmf}.
 * Immutable.
 */
public final class DecomposeOptions {
  /** The sigmoidal paper's K and L. */
  private static final int USUAL_COMPONENTS = 4;

  private static final int USUAL_FRAMES = 50;

  /**
   * 60 dB under a template's peak: in audio, a second hit is sought among what can be heard too.
   */
  private static final double AUDIBLE_FLOOR = 1e-3;

  /**
   * The loss of NMFD on mel bands falls for a thousand iterations more, while the hits get worse.
   */
  private static final double MEL_TOLERANCE = 0.07;

  private static final Option<Double> THRESHOLD = Option.of("the threshold", 0.1, 0, 1);
  private static final Option<Spectrum> SPECTRUM = Option.of(Spectrum.MEL);
  private static final Option<Boolean> FIX_ALL_TEMPLATES = Option.of(false);
  static final Option<int[]> FIXED_TEMPLATES = Option.of(new int[0]);
  static final Option<StartingFactors> START = Option.of(StartingFactors.NONE);
  static final Option<Optional<Kit>> KIT = Option.of(Optional.empty());
  static final Option<Optional<Matrix>> WEIGHTS = Option.of(Optional.empty());
  static final Option<Optional<Matrix>> MASK = Option.of(Optional.empty());

  /** The methods that suit a recording. {@link Nmf.Method} describes them. */
  public enum Method {
    SIGMOID(Nmf.Method.SIGMOID),
    NMFD(Nmf.Method.NMFD),
    SPARSE(Nmf.Method.SPARSE),
    SINGLE_HIT(Nmf.Method.SINGLE_HIT),
    NMF(Nmf.Method.NMF);

    private final Nmf.Method method;

    Method(Nmf.Method method) {
      this.method = method;
    }
  }

  /** The matrices that audio can be turned into. */
  public enum Spectrum {
    /** 25 mel bands in decibels, every 5.8 ms. */
    MEL,
    /** The same through a window half as long, which gives sharper peaks. */
    MEL_SHORT_WINDOW,
    /** 1025 magnitudes, every 11.6 ms. */
    STFT
  }

  private final Options given;
  private final Nmf.Builder fit;

  private DecomposeOptions(Options given, Nmf.Builder fit) {
    this.given = given;
    this.fit = fit;
  }

  /** The defaults. */
  public static DecomposeOptions defaults() {
    return builder().build();
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** The settings under which a recording is fitted. */
  public FitSettings ofAudio() {
    return nmf(true).build().settings();
  }

  /** The same for a matrix. */
  public FitSettings ofMatrix() {
    return nmf(false).build().settings();
  }

  /** How far a hit's peak stands out, as a share of its row's maximum. */
  public double threshold() {
    return get(THRESHOLD);
  }

  /**
   * The warnings that any input would get: of settings that the method passes over, and of
   * templates that were fitted by another method or β.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (chosenMethod() != null) {
      FitSettings nmf = ofMatrix();
      warnings.addAll(nmf.warnings());
      StoredMethod earlier = get(START).method(), now = StoredMethod.of(nmf);
      if (earlier != null && get(FIX_ALL_TEMPLATES) && !earlier.equals(now)) {
        warnings.add(
            get(START).name() + " was fitted with " + earlier + ", but this fit has " + now);
      }
    }
    return warnings;
  }

  <T> T get(Option<T> option) {
    return given.get(option);
  }

  Spectrum spectrum() {
    int bins = get(START).arrays().bins();
    boolean stft =
        bins == 0 ? chosenMethod() == Nmf.Method.SINGLE_HIT : bins == FrontEnd.STFT.bins();
    return given.given(SPECTRUM) == null && stft ? Spectrum.STFT : get(SPECTRUM);
  }

  /** The one that was asked for, or else that of the starting factors. */
  private Nmf.@Nullable Method chosenMethod() {
    Object asked = fit.given().get("method");
    StoredMethod earlier = get(START).method();
    return asked != null
        ? Nmf.Method.named(asked.toString())
        : earlier == null ? null : earlier.method();
  }

  /** The fit of a recording or else of a matrix, with what the caller left open filled in. */
  Nmf.Builder nmf(boolean ofAudio) {
    Map<String, Object> asked = fit.given();
    Nmf.Method method = chosenMethod() == null && ofAudio ? Nmf.Method.SIGMOID : chosenMethod();
    Map<String, Object> defaults = defaults(method, asked);
    if (ofAudio && method == Nmf.Method.SINGLE_HIT) {
      defaults.put("onsetFloor", AUDIBLE_FLOOR);
    } else if (ofAudio
        && method == Nmf.Method.NMFD
        && spectrum() != Spectrum.STFT
        && !asked.containsKey("iterations")) {
      defaults.put("tolerance", MEL_TOLERANCE);
    }
    Nmf.Builder nmf = fit.copy().set(defaults).set(asked);
    if (get(FIX_ALL_TEMPLATES)) {
      FactorsFile start = get(START).arrays();
      int all = (Integer) nmf.given().getOrDefault("components", 1);
      nmf.fixedTemplates(
          IntStream.range(0, start.templates() == null ? all : Math.min(all, start.components()))
              .toArray());
    } else if (fixesTemplates()) {
      nmf.fixedTemplates(get(FIXED_TEMPLATES));
    }
    return nmf;
  }

  /** What the starting factors and the kit suggest. With no method, {@link Nmf} chooses one. */
  private Map<String, Object> defaults(Nmf.@Nullable Method method, Map<String, Object> asked) {
    FactorsFile start = get(START).arrays();
    StoredMethod earlier = get(START).method();
    Map<String, Object> defaults = new HashMap<>();
    if (method != null) {
      defaults.put("method", method);
    }
    if (earlier != null && earlier.method() == method) {
      defaults.put("beta", earlier.beta());
    }
    int usualLags = method != null && method.takesLags() ? USUAL_FRAMES : 1;
    defaults.put("lags", start.lags() > 0 ? start.lags() : usualLags);
    if (start.components() > 0) {
      defaults.put("components", start.components());
    } else if (!Boolean.TRUE.equals(asked.get("chooseComponents"))) {
      defaults.put("components", get(KIT).map(kit -> kit.labels().size()).orElse(USUAL_COMPONENTS));
    }
    return defaults;
  }

  /** Whether some templates stay as they start. */
  boolean fixesTemplates() {
    return get(FIX_ALL_TEMPLATES) || get(FIXED_TEMPLATES).length > 0;
  }

  private DecomposeOptions checked() {
    FitSettings nmf = ofMatrix();
    Ranges.inRange("the number of components", nmf.components(), 1, Limits.MOST_COMPONENTS);
    Ranges.inRange("the template frames", nmf.lags(), 1, Limits.MOST_TEMPLATE_FRAMES);
    if (get(KIT).isPresent() && get(START).arrays().templates() != null) {
      throw new IllegalArgumentException(
          "templates can start from a kit or from given factors, but not from both");
    }
    if (get(MASK).isPresent() || get(WEIGHTS).isPresent()) {
      nmf.method().requireWeighing();
    }
    return this;
  }

  /** Collects options. A value out of range is an {@link IllegalArgumentException}. */
  public static final class Builder {
    private final Nmf.Builder fit = Nmf.builder();
    private Options options = Options.NONE;

    private Builder() {}

    /** Any settings of the fit, as in {@code fit(nmf -> nmf.beta(2).starts(8))}. */
    public Builder fit(Consumer<Nmf.Builder> settings) {
      settings.accept(fit);
      return this;
    }

    /**
     * By default that of the starting factors. Else audio gets {@code SIGMOID}, and a matrix gets
     * {@code NMF}, or {@code NMFD} if it is given more than one frame.
     */
    public Builder method(Method method) {
      return fit(nmf -> nmf.method(method.method));
    }

    /** K, from 1 to 256. By default what the starting factors or the kit hold, or else 4. */
    public Builder components(int components) {
      return fit(nmf -> nmf.components(components));
    }

    /**
     * Takes for K the number of kinds of drum that a recording holds, or of patterns in a matrix.
     */
    public Builder estimateComponents() {
      return fit(Nmf.Builder::chooseComponents);
    }

    /**
     * L, from 1 to 2048. By default what the starting factors hold, or else 50, and 1 for plain
     * NMF.
     */
    public Builder templateFrames(int templateFrames) {
      return fit(nmf -> nmf.lags(templateFrames));
    }

    /** For all but sigmoid: leaves out the cells where this N x T matrix is zero. */
    public Builder mask(Matrix mask) {
      return set(MASK, Optional.of(mask));
    }

    /** For all but sigmoid: multiplies each cell's loss by its value in this N x T matrix. */
    public Builder weights(Matrix weights) {
      return set(WEIGHTS, Optional.of(weights));
    }

    /**
     * What audio is turned into. By default what suits the starting templates; else {@code STFT}
     * for single-hit, or {@code MEL}.
     */
    public Builder spectrum(Spectrum spectrum) {
      return set(SPECTRUM, spectrum);
    }

    /** Factors to start from. Free templates are scaled to a peak of 1. */
    public Builder start(StartingFactors start) {
      return set(START, start);
    }

    /** Starts the templates for audio from this kit, and names the components after its drums. */
    public Builder kit(Kit kit) {
      return set(KIT, Optional.of(kit));
    }

    /**
     * The components, counted from 0, whose templates stay as the kit or the starting factors have
     * them.
     */
    public Builder fixedTemplates(int... fixedTemplates) {
      return set(FIXED_TEMPLATES, fixedTemplates.clone());
    }

    /**
     * Every template stays as it starts, so that only the activations are found. Where the starting
     * factors hold fewer than K templates, the others are learned beside them.
     */
    public Builder fixAllTemplates() {
      return set(FIX_ALL_TEMPLATES, true);
    }

    /** How far a hit's peak stands out, as a share of its row's maximum; 0.1 by default. */
    public Builder threshold(double threshold) {
      return set(THRESHOLD, threshold);
    }

    /** The options as they stand. */
    public DecomposeOptions build() {
      return new DecomposeOptions(options, fit.copy()).checked();
    }

    private <T> Builder set(Option<T> option, T value) {
      options = options.with(option, value);
      return this;
    }
  }
}
