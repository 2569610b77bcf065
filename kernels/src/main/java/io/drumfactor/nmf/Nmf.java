package io.drumfactor.nmf;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.method.FitMethod;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.method.Nmfd;
import io.drumfactor.nmf.method.PartiallyFixedNmf;
import io.drumfactor.nmf.method.PlainNmf;
import io.drumfactor.nmf.method.SigmoidalNmfd;
import io.drumfactor.nmf.method.SingleHitNmfd;
import io.drumfactor.nmf.method.SparseNmfd;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Start;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Factorises a non-negative matrix into a few patterns that repeat along its columns, and their
 * activations. Immutable and thread-safe.
 *
 * {@snippet :
 * Nmf nmf = Nmf.builder().components(3).lags(20).build();
 * Factors factors = nmf.fit(matrix, rows, columns);
 * float[] first = factors.part(0);
 * }
 */
public final class Nmf {
  /** The methods. */
  public enum Method {
    /** Plain NMF, with one lag. By default it is least squares, and stops by itself. */
    NMF(new PlainNmf()),
    /**
     * Multiplicative updates. With no number of iterations, it has momentum and stops by itself.
     */
    NMFD(new Nmfd()),
    /** {@code NMFD} with an L1 penalty on the activations, against templates of a fixed size. */
    SPARSE(new SparseNmfd()),
    /** {@code NMFD} that cuts second onsets out of its templates. It needs over 13 lags. */
    SINGLE_HIT(new SingleHitNmfd()),
    /** Activations that saturate, and so look like impulses. */
    SIGMOID(new SigmoidalNmfd()),
    /** The templates that are given stay fixed, and the other components take the rest. */
    PARTIALLY_FIXED(new PartiallyFixedNmf());

    @SuppressWarnings("ImmutableEnumChecker") // A method has no state.
    private final FitMethod definition;

    Method(FitMethod definition) {
      this.definition = definition;
    }

    /** The one with this {@link #spelling} or name, in any letter case. */
    public static Method named(String name) {
      return Settings.method(name);
    }

    /** As messages and files have it, such as {@code single-hit}. */
    public String spelling() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether its templates may have more than one lag. */
    public boolean takesLags() {
      return definition.takesLags();
    }

    /** Throws an IllegalArgumentException unless it takes missing cells and weights. */
    public void requireWeighing() {
      if (!definition.takesAnyLoss()) {
        throw new IllegalArgumentException(
            spelling() + " cannot leave cells out or weigh them; use nmf or nmfd");
      }
    }

    FitMethod definition() {
      return definition;
    }
  }

  private final Settings settings;
  private final Kernels kernels;
  private final DoubleConsumer progress;

  private Nmf(Settings settings, Kernels kernels, DoubleConsumer progress) {
    this.settings = settings;
    this.kernels = kernels;
    this.progress = progress;
  }

  /** As {@link FitSettings#warmUp}, for the default settings. */
  public static void warmUp() {
    new FitSettings(Settings.NONE).warmUp();
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** The settings that {@link Builder#set} takes, besides {@code method} and {@code threads}. */
  public static List<Parameter> parameters() {
    return Settings.parameters();
  }

  /** What a fit will have, with the method's defaults filled in. */
  public FitSettings settings() {
    return new FitSettings(settings);
  }

  /** Fits a matrix that is given as [row][column]. */
  public Factors fit(float[][] matrix) {
    return fit(Grids.flat(matrix), matrix.length, matrix[0].length);
  }

  /** The same from doubles, which are rounded to floats. */
  public Factors fit(double[][] matrix) {
    return fit(Grids.flat(matrix), matrix.length, matrix[0].length);
  }

  /**
   * Fits a row-major matrix of any scale. It is never changed, and is not kept.
   *
   * @throws IllegalArgumentException if an entry is negative or not finite, or an array does not
   *     fit the shape
   * @throws CancellationException if the thread is interrupted
   */
  public Factors fit(float[] matrix, int rows, int columns) {
    return fit(matrix, rows, columns, new BitSet());
  }

  /**
   * Fits all but the {@code missing} cells, which are set at {@code row * columns + column} and may
   * hold anything. Not for {@code SIGMOID} or {@code PARTIALLY_FIXED}.
   */
  public Factors fit(float[] matrix, int rows, int columns, BitSet missing) {
    return fit(Observations.dense(matrix, rows, columns, missing));
  }

  /**
   * Fits with each cell's loss multiplied by its weight. A cell of weight 0 is missing. Not for
   * {@code SIGMOID} or {@code PARTIALLY_FIXED}.
   */
  public Factors fitWeighted(float[] matrix, int rows, int columns, float[] weights) {
    return fit(Observations.dense(matrix, rows, columns, new BitSet()).weighted(weights));
  }

  /**
   * Fits a sparse matrix, in time and memory that go with its non-zeros and the factors' size. β
   * must be 1 or 2. Its zeros are data, and not missing cells.
   */
  public Factors fit(SparseMatrix matrix) {
    return fit(Observations.sparse(matrix.cells()));
  }

  private Factors fit(Observations matrix) {
    return new Fitter(settings, matrix, progress).run(kernels);
  }

  /** The cells of a matrix that are NaN, for {@link #fit(float[], int, int, BitSet)}. */
  public static BitSet nanCells(float[] matrix) {
    return Observations.nanCells(matrix);
  }

  /**
   * Collects settings. A value out of range is an {@link IllegalArgumentException} at once. A
   * setting that the method does not use is passed over, with a warning. Arrays are copied.
   */
  public static final class Builder {
    private Settings settings = Settings.NONE;
    private @Nullable Kernels kernels;
    private DoubleConsumer progress = share -> {};

    private Builder() {}

    /** By default {@code NMF}, or {@code NMFD} with more than one lag. */
    public Builder method(Method method) {
      return set(Settings.METHOD, method);
    }

    /** K, the number of patterns; 1 by default. */
    public Builder components(int components) {
      return set(FitOptions.COMPONENTS, components);
    }

    /** Takes the K that best predicts held-out cells. {@link Factors#evidence} says how. */
    public Builder chooseComponents() {
      return set(FitOptions.CHOOSE_COMPONENTS, true);
    }

    /** L, the columns in a pattern; 1 by default. */
    public Builder lags(int lags) {
      return set(FitOptions.LAGS, lags);
    }

    /** The most that are run. Given a number, {@code NMFD} runs that many plain updates. */
    public Builder iterations(int iterations) {
      return set(FitOptions.ITERATIONS, iterations);
    }

    /** Seeds every random choice; 0 by default. */
    public Builder seed(long seed) {
      return set(FitOptions.SEED, seed);
    }

    /** Fits this many times, and keeps the best: see {@link Factors#stability}. */
    public Builder starts(int starts) {
      return set(FitOptions.STARTS, starts);
    }

    /** From 0 (Itakura-Saito) by 1 (KL) to 2 (Euclidean); 2 for {@code NMF}, and else 1. */
    public Builder beta(double beta) {
      return set(FitOptions.BETA, beta);
    }

    /**
     * Stops once the last 30% of the iterations moved the loss by under this share; never, at 0.
     */
    public Builder tolerance(double tolerance) {
      return set(FitOptions.TOLERANCE, tolerance);
    }

    /**
     * A penalty on W. If only one factor has a penalty, each component of the other is held at a
     * norm of 1.
     */
    public Builder templatePenalty(Penalty penalty) {
      return set(FitOptions.L1_TEMPLATES, penalty.l1()).set(FitOptions.L2_TEMPLATES, penalty.l2());
    }

    /** A penalty on H. */
    public Builder activationPenalty(Penalty penalty) {
      return set(FitOptions.L1_ACTIVATIONS, penalty.l1())
          .set(FitOptions.L2_ACTIVATIONS, penalty.l2());
    }

    /** Momentum, for the same loss in about a third of the iterations. */
    public Builder accelerate(boolean accelerate) {
      return set(FitOptions.ACCELERATE, accelerate);
    }

    /** Leaves out the cells that are NaN, rather than refusing the matrix. */
    public Builder nanIsMissing(boolean nanIsMissing) {
      return set(FitOptions.NAN_IS_MISSING, nanIsMissing);
    }

    /** For {@code NMFD}: makes components compete, so that spare ones die. Try 0.003. */
    public Builder crossOrthogonality(double weight) {
      return set(Nmfd.CROSS_ORTHOGONALITY, weight);
    }

    /** W[K,N,L] to start from. It holds all K templates, or else just the fixed ones. */
    public Builder templates(float[] templates) {
      set(Settings.TEMPLATE_SHAPE, List.of()).set(FitOptions.GUESSED, false);
      return set(FitOptions.START, start().withTemplates(Start.checked("templates", templates, 0)));
    }

    /**
     * The same with their shape, which also gives K and L. With a larger K, the rest start at
     * random.
     */
    public Builder templates(float[] templates, int components, int rows, int lags) {
      if (templates.length != new Shape(rows, 1, components, lags).templatesSize()) {
        throw new IllegalArgumentException(
            templates.length + " values are not " + components + " x " + rows + " x " + lags);
      }
      return templates(templates).set(Settings.TEMPLATE_SHAPE, List.of(components, rows, lags));
    }

    /** The same for templates of one lag, as [row][component]. */
    public Builder templates(float[][] templates) {
      return templates(
          Grids.swapped(Grids.flat(templates), templates.length, 1),
          templates[0].length,
          templates.length,
          1);
    }

    /**
     * All of W[K,N,L], to start from unless templates were given. Further starts are random, if
     * none is fixed.
     */
    public Builder guess(float[] templates) {
      return start().templates() != null
          ? this
          : templates(templates).set(FitOptions.GUESSED, true);
    }

    /** H[K,T] to start from. */
    public Builder activations(float[] activations) {
      return set(
          FitOptions.START, start().withActivations(Start.checked("activations", activations, 0)));
    }

    /**
     * G[K,T] to start from. Other methods than {@code SIGMOID} take σ(a)σ(G), unless H is given.
     */
    public Builder logits(float[] logits) {
      return set(
          FitOptions.START, start().withLogits(Start.checked("logits", logits, -Float.MAX_VALUE)));
    }

    /** a[K] to start from. */
    public Builder amplitudes(float[] amplitudes) {
      return set(
          FitOptions.START,
          start().withAmplitudes(Start.checked("amplitudes", amplitudes, -Float.MAX_VALUE)));
    }

    /** The components, counted from 0, whose templates come back as they were given. */
    public Builder fixedTemplates(int... components) {
      return set(FitOptions.FIXED_TEMPLATES, FitOptions.components(components));
    }

    /** The components, counted from 0, whose activations come back as they were given. */
    public Builder fixedActivations(int... components) {
      return set(FitOptions.FIXED_ACTIVATIONS, FitOptions.components(components));
    }

    /** Runs each fit on so many threads, which it starts and ends itself. */
    public Builder threads(int threads) {
      return set(Settings.THREADS, threads);
    }

    /** The backend, and any workers of your own. By default the best, on the calling thread. */
    public Builder kernels(Kernels kernels) {
      this.kernels = Objects.requireNonNull(kernels);
      return this;
    }

    /** Is told after each iteration what share of the fit is done. What it throws ends the fit. */
    public Builder progress(DoubleConsumer progress) {
      this.progress = Objects.requireNonNull(progress);
      return this;
    }

    /** Sets {@code method}, {@code threads} or one of the {@link Nmf#parameters} by its name. */
    public Builder set(String name, Object value) {
      settings = settings.with(name, value);
      return this;
    }

    /** The same for several. */
    public Builder set(Map<String, ?> values) {
      values.forEach(this::set);
      return this;
    }

    private <T> Builder set(Option<T> option, T value) {
      settings = settings.with(option, value);
      return this;
    }

    /** Another builder that goes on from here. */
    public Builder copy() {
      Builder copy = new Builder();
      copy.settings = settings;
      copy.kernels = kernels;
      copy.progress = progress;
      return copy;
    }

    /** What has been set so far, by those names. */
    public Map<String, Object> given() {
      return settings.givenByName();
    }

    /**
     * The settings as they stand. Those that cannot go together are an IllegalArgumentException.
     */
    public Nmf build() {
      settings.check();
      return new Nmf(settings, kernels != null ? kernels : Kernels.auto(), progress);
    }

    private Start start() {
      return settings.given().get(FitOptions.START);
    }
  }
}
