package io.drumfactor.engine;

import io.drumfactor.engine.io.npy.Recipe;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.Penalty;
import io.drumfactor.nmf.Saturation;
import io.drumfactor.nmf.Sparsity;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** How a {@link Decomposer} works. Immutable. */
public final class DecomposeOptions {
  private static final Option<Method> METHOD = Option.of(Method.SIGMOID);
  private static final Option<Integer> COMPONENTS =
      Option.of("the number of components", 4, 1, Limits.MOST_COMPONENTS);
  private static final Option<Integer> TEMPLATE_FRAMES =
      Option.of("the template frames", 50, 1, Limits.MOST_TEMPLATE_FRAMES);
  private static final Option<Double> THRESHOLD = Option.of("the threshold", 0.1, 0, 1);
  private static final Option<Spectrum> SPECTRUM = Option.of(Spectrum.MEL);
  private static final Option<Boolean> FIX_ALL_TEMPLATES = Option.of(false);
  static final Option<Boolean> ESTIMATE_COMPONENTS = Option.of(false);
  static final Option<Boolean> NAN_IS_MISSING = Option.of(false);
  static final Option<StartingFactors> START = Option.of(StartingFactors.NONE);
  static final Option<Optional<Kit>> KIT = Option.of(Optional.empty());
  static final Option<Optional<Matrix>> WEIGHTS = Option.of(Optional.empty());
  static final Option<Optional<Matrix>> MASK = Option.of(Optional.empty());

  /** The update rules. */
  public enum Method {
    /** Activations that saturate, and so look like impulses (Vande Veire et al.). */
    SIGMOID,
    /** Plain NMFD. */
    NMFD,
    /** NMFD with an L1 penalty on the activations. */
    SPARSE,
    /** NMFD that cuts second hits out of its templates. */
    SINGLE_HIT,
    /** Plain NMF, with templates of one frame: see {@link Nmf.Method#NMF}. */
    NMF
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

  private DecomposeOptions(Options given) {
    this.given = given;
  }

  /** The defaults. */
  public static DecomposeOptions defaults() {
    return builder().build();
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** The update rule. */
  public Method method() {
    return given.get(METHOD);
  }

  /** K, unless it is to be estimated. */
  public int components() {
    int ofStart = get(START).arrays().components();
    int usual =
        ofStart > 0 ? ofStart : get(KIT).map(kit -> kit.labels().size()).orElse(COMPONENTS.usual());
    return Objects.requireNonNullElse(given.given(COMPONENTS), usual);
  }

  /** L. */
  public int templateFrames() {
    int ofStart = get(START).arrays().lags();
    int usual = ofStart > 0 ? ofStart : method() == Method.NMF ? 1 : TEMPLATE_FRAMES.usual();
    return Objects.requireNonNullElse(given.given(TEMPLATE_FRAMES), usual);
  }

  /** The most iterations. */
  public int iterations() {
    return FitOptions.iterations(ofFitting());
  }

  /** The divergence that the method lowers. */
  public double beta() {
    return FitOptions.beta(ofFitting());
  }

  /** At which the method stops, or 0 if it never does. */
  public double tolerance() {
    return FitOptions.tolerance(ofFitting());
  }

  /** How far a hit's peak stands out, as a share of its row's maximum. */
  public double threshold() {
    return get(THRESHOLD);
  }

  /**
   * Of each option that was changed, but that the method passes over, named by its flag. And of
   * templates that were fitted by another method or β.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (FitOptions.Special unused : FitOptions.unused(ofFitting())) {
      warnings.add("--" + unused.flag() + " has no effect with --method " + spelling(method()));
    }
    Recipe earlier = get(START).recipe();
    if (earlier != null && !earlier.equals(recipe())) {
      warnings.add(
          get(START).name() + " was fitted with " + earlier + ", but this fit has " + recipe());
    }
    return warnings;
  }

  Recipe recipe() {
    return new Recipe(spelling(method()), beta());
  }

  static String spelling(Method method) {
    return method.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  <T> T get(Option<T> option) {
    return given.get(option);
  }

  Spectrum spectrum() {
    int bins = get(START).arrays().bins();
    boolean stft = bins == 0 ? method() == Method.SINGLE_HIT : bins == FrontEnd.STFT.bins();
    return given.given(SPECTRUM) == null && stft ? Spectrum.STFT : get(SPECTRUM);
  }

  Options ofFitting() {
    BitSet fixed = (BitSet) get(FitOptions.FIXED_TEMPLATES).clone();
    if (get(FIX_ALL_TEMPLATES)) {
      fixed.clear();
      int known =
          get(START).arrays().templates() == null ? components() : get(START).arrays().components();
      fixed.set(0, Math.min(known, components()));
    }
    return given
        .with(FitOptions.METHOD, Nmf.Method.valueOf(method().name()))
        .with(FitOptions.FIXED_TEMPLATES, fixed);
  }

  private DecomposeOptions checked() {
    COMPONENTS.check(components());
    TEMPLATE_FRAMES.check(templateFrames());
    FitOptions.requireFixedAmong(components(), ofFitting());
    FitOptions.requireLags(templateFrames(), ofFitting());
    boolean fixed =
        ofFitting().changes(FitOptions.FIXED_TEMPLATES)
            || given.changes(FitOptions.FIXED_ACTIVATIONS);
    if (get(ESTIMATE_COMPONENTS)
        && (given.given(COMPONENTS) != null || get(START).arrays().components() > 0 || fixed)) {
      throw new IllegalArgumentException(
          "the number of components cannot be estimated where it is given, or where factors are given or fixed");
    }
    if (get(KIT).isPresent() && get(START).arrays().templates() != null) {
      throw new IllegalArgumentException(
          "templates can start from a kit or from given factors, but not from both");
    }
    if (method() == Method.SIGMOID && (get(MASK).isPresent() || get(NAN_IS_MISSING))) {
      throw new IllegalArgumentException("sigmoid cannot leave cells out; use nmf, nmfd or sparse");
    } else if (method() == Method.SIGMOID && get(WEIGHTS).isPresent()) {
      throw new IllegalArgumentException("sigmoid cannot weigh cells; use nmf, nmfd or sparse");
    }
    return this;
  }

  /** Collects options. A value out of range is an {@link IllegalArgumentException} at once. */
  public static final class Builder {
    private Options options = Options.NONE;

    private Builder() {}

    /** The update rule; {@code SIGMOID} by default. */
    public Builder method(Method method) {
      return set(METHOD, method);
    }

    /** K, from 1 to 256. By default what the starting factors or the kit hold, or else 4. */
    public Builder components(int components) {
      return set(COMPONENTS, components);
    }

    /**
     * Takes for K the number of kinds of drum that a recording holds, or of patterns in a matrix,
     * and at least 1. {@link Decomposition#evidence} says how a matrix's were counted.
     */
    public Builder estimateComponents() {
      return set(ESTIMATE_COMPONENTS, true);
    }

    /** L, from 1 to 2048. By default what the starting factors hold, or else 50, and 1 for nmf. */
    public Builder templateFrames(int templateFrames) {
      return set(TEMPLATE_FRAMES, templateFrames);
    }

    /**
     * Runs this many, unless a tolerance ends it; {@link Nmf#DEFAULT_ITERATIONS} by default, and
     * 1,000 for nmf.
     */
    public Builder iterations(int iterations) {
      return set(FitOptions.ITERATIONS, iterations);
    }

    /**
     * For nmfd, sparse and single-hit: adds momentum, which reaches the same loss in about a third
     * of the iterations. The loss may then rise now and then. Off by default.
     */
    public Builder accelerate(boolean accelerate) {
      return set(FitOptions.ACCELERATE, accelerate);
    }

    /**
     * Fits so many times, and keeps the best. Audio starts once from known drums, and then at
     * random.
     */
    public Builder starts(int starts) {
      return set(FitOptions.STARTS, starts);
    }

    /** For all but sigmoid: see {@link Nmf.Builder#beta}. */
    public Builder beta(double beta) {
      return set(FitOptions.BETA, beta);
    }

    /** For all but sigmoid: see {@link Nmf.Builder#tolerance}. */
    public Builder tolerance(double tolerance) {
      return set(FitOptions.TOLERANCE, tolerance);
    }

    /** For all but sigmoid: see {@link Nmf.Builder#templatePenalty}. */
    public Builder penalties(Penalty onTemplates, Penalty onActivations) {
      return set(FitOptions.L1_TEMPLATES, onTemplates.l1())
          .set(FitOptions.L2_TEMPLATES, onTemplates.l2())
          .set(FitOptions.L1_ACTIVATIONS, onActivations.l1())
          .set(FitOptions.L2_ACTIVATIONS, onActivations.l2());
    }

    /** For all but sigmoid: leaves out the cells where this N x T matrix is zero. */
    public Builder mask(Matrix mask) {
      return set(MASK, Optional.of(mask));
    }

    /** For all but sigmoid: multiplies each cell's loss by its value in this N x T matrix. */
    public Builder weights(Matrix weights) {
      return set(WEIGHTS, Optional.of(weights));
    }

    /** For nmfd: see {@link Nmf.Builder#crossOrthogonality}. */
    public Builder crossOrthogonality(double weight) {
      return set(FitOptions.CROSS_ORTHOGONALITY, weight);
    }

    /**
     * For all but sigmoid: leaves out the cells of a matrix that are NaN, rather than refusing it.
     */
    public Builder nanIsMissing(boolean nanIsMissing) {
      return set(NAN_IS_MISSING, nanIsMissing);
    }

    /**
     * What audio is turned into. By default what suits the starting templates; else {@code STFT}
     * for single-hit, or {@code MEL}.
     */
    public Builder spectrum(Spectrum spectrum) {
      return set(SPECTRUM, spectrum);
    }

    /** Seeds every random choice; 0 by default. */
    public Builder seed(long seed) {
      return set(FitOptions.SEED, seed);
    }

    /** Factors to start from. Free templates are scaled to a peak of 1. */
    public Builder start(StartingFactors start) {
      return set(START, start);
    }

    /** Starts the templates for audio from this kit, and names the components after its drums. */
    public Builder kit(Kit kit) {
      return set(KIT, Optional.of(kit));
    }

    /** The components, counted from 0, whose templates stay as they start. */
    public Builder fixedTemplates(int... fixedTemplates) {
      return set(
          FitOptions.FIXED_TEMPLATES,
          FitOptions.components(Limits.MOST_COMPONENTS, fixedTemplates));
    }

    /**
     * Every template stays as it starts, so that only the activations are found. Where the starting
     * factors hold fewer than K templates, the others are learned beside them.
     */
    public Builder fixAllTemplates() {
      return set(FIX_ALL_TEMPLATES, true);
    }

    /** The components, counted from 0, whose activations stay as they start. */
    public Builder fixedActivations(int... fixedActivations) {
      return set(
          FitOptions.FIXED_ACTIVATIONS,
          FitOptions.components(Limits.MOST_COMPONENTS, fixedActivations));
    }

    /** How far a hit's peak stands out, as a share of its row's maximum; 0.1 by default. */
    public Builder threshold(double threshold) {
      return set(THRESHOLD, threshold);
    }

    /** For sparse: see {@link Sparsity#weight}. */
    public Builder sparsity(double sparsity) {
      return set(FitOptions.SPARSITY, sparsity);
    }

    /** For sparse: see {@link Sparsity#warmUp}. */
    public Builder sparseWarmUp(int sparseWarmUp) {
      return set(FitOptions.SPARSE_WARM_UP, sparseWarmUp);
    }

    /** For sigmoid: see {@link Saturation#strategy}. */
    public Builder strategy(int strategy) {
      return set(FitOptions.STRATEGY, strategy);
    }

    /** For sigmoid: see {@link Saturation#gamma}. */
    public Builder gamma(double gamma) {
      return set(FitOptions.GAMMA, gamma);
    }

    /** For sigmoid: see {@link Saturation#finalAlpha}. */
    public Builder finalAlpha(double finalAlpha) {
      return set(FitOptions.FINAL_ALPHA, finalAlpha);
    }

    /** For sigmoid: see {@link Saturation#warmUp}. */
    public Builder warmUp(boolean warmUp) {
      return set(FitOptions.WARM_UP, warmUp);
    }

    /** For sigmoid: see {@link Saturation#constantRate}. */
    public Builder constantRate(boolean constantRate) {
      return set(FitOptions.CONSTANT_RATE, constantRate);
    }

    /** For sigmoid: see {@link Saturation#normalisedGradients}. */
    public Builder normalisedGradients(boolean normalisedGradients) {
      return set(FitOptions.NORMALISED, normalisedGradients);
    }

    /** The options as they stand. */
    public DecomposeOptions build() {
      return new DecomposeOptions(options).checked();
    }

    private <T> Builder set(Option<T> option, T value) {
      options = options.with(option, value);
      return this;
    }
  }
}
