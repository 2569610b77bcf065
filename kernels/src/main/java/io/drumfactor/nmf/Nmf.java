package io.drumfactor.nmf;

import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.simd.WarmUp;
import io.drumfactor.nmf.method.Diagnostics;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.method.Fitting;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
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
  /** The iterations of a fit, unless others are asked for. */
  public static final int DEFAULT_ITERATIONS = 240;

  /** The divergence is Kullback-Leibler, unless another is asked for. */
  public static final double DEFAULT_BETA = 1;

  private static final Option<Integer> COMPONENTS =
      Option.of("the number of components", 1, 1, Integer.MAX_VALUE);
  private static final Option<Integer> LAGS = Option.of("the lags", 1, 1, Integer.MAX_VALUE);

  /** The update rules. */
  public enum Method {
    /** Multiplicative updates. Free templates are kept at a peak of 1. */
    NMFD,
    /** {@code NMFD} with an L1 penalty on the activations, against templates of a fixed size. */
    SPARSE,
    /**
     * {@code NMFD} that replaces a second onset in a template by a decay. It needs over 13 lags.
     */
    SINGLE_HIT,
    /**
     * Activations that saturate, and so look like impulses. Free templates peak where the matrix
     * does.
     */
    SIGMOID,
    /**
     * The templates that are given stay fixed, and the other components take the rest, with
     * templates that sum to 1. It stops when an iteration gains under a thousandth of all the gain
     * so far.
     */
    PARTIALLY_FIXED,
    /**
     * Plain NMF, with one lag, by the quickest way that we have. By default it is least squares,
     * starts from the matrix's singular vectors, and stops by itself within 1,000 iterations. Free
     * templates end at a peak of 1.
     */
    NMF
  }

  private final Options options;
  private final Kernels kernels;
  private final DoubleConsumer progress;

  private Nmf(Options options, Kernels kernels, DoubleConsumer progress) {
    this.options = options;
    this.kernels = kernels;
    this.progress = progress;
  }

  /** As {@link Kernels#warmUp}, but only what {@code NMF} needs for least squares. */
  public static void warmUp() {
    if (Backend.SIMD.obstacle().isEmpty()) {
      WarmUp.runForLeastSquares();
    }
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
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
    Fitting.Result result =
        new Fitting(options, matrix, options.get(COMPONENTS), options.get(LAGS), kernels)
            .run(this::report);
    Fit fit = result.fit();
    Model model = fit.model();
    Model factors = new Model(model.shape(), new float[0], model.templates(), model.activations());
    return new Factors(
        new Fit(factors, fit.logits(), fit.loss(), fit.route()),
        result.verdict(),
        result.verdict().warnings(options, matrix, Diagnostics.Names.NONE),
        kernels);
  }

  /** The cells of a matrix that are NaN, for {@link #fit(float[], int, int, BitSet)}. */
  public static BitSet nanCells(float[] matrix) {
    BitSet cells = new BitSet();
    for (int i = 0; i < matrix.length; i++) {
      if (Float.isNaN(matrix[i])) {
        cells.set(i);
      }
    }
    return cells;
  }

  private void report(double share) {
    progress.accept(share);
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the fit was interrupted");
    }
  }

  /**
   * Collects settings. A value out of range is an {@link IllegalArgumentException} at once, and a
   * setting that the method does not use is one at {@link #build}. Arrays are copied.
   */
  public static final class Builder {
    private Options options = Options.NONE;
    private Start start = Start.NONE;

    private @Nullable Kernels kernels;
    private DoubleConsumer progress = share -> {};

    private Builder() {}

    /** The update rule; {@code NMFD} by default. */
    public Builder method(Method method) {
      return set(FitOptions.METHOD, method);
    }

    /** K, the number of patterns; 1 by default. */
    public Builder components(int components) {
      return set(COMPONENTS, components);
    }

    /** L, the columns in a pattern. 1 by default, which is plain NMF. */
    public Builder lags(int lags) {
      return set(LAGS, lags);
    }

    /** Runs this many, unless the fit settles sooner. */
    public Builder iterations(int iterations) {
      return set(FitOptions.ITERATIONS, iterations);
    }

    /** Seeds every random choice; 0 by default. */
    public Builder seed(long seed) {
      return set(FitOptions.SEED, seed);
    }

    /**
     * Fits this many times, with seeds that count up, and keeps the lowest last loss; 1 by default.
     */
    public Builder starts(int starts) {
      return set(FitOptions.STARTS, starts);
    }

    /**
     * The β-divergence, from 0 to 2: 0 is Itakura-Saito, 1 Kullback-Leibler and 2 Euclidean. For
     * {@code NMF}, where it is 2 by default, and for {@code NMFD}, {@code SPARSE} and {@code
     * SINGLE_HIT}, where it is 1. The three settings below are for the same methods.
     */
    public Builder beta(double beta) {
      return set(FitOptions.BETA, beta);
    }

    /**
     * Stops once the loss has stayed within this share of itself for ten iterations. By default
     * that is 0.005 for {@code NMF}, and otherwise 0, which never stops early.
     */
    public Builder tolerance(double tolerance) {
      return set(FitOptions.TOLERANCE, tolerance);
    }

    /**
     * A penalty on W. If only one factor has a penalty, each component of the other is held at a
     * norm of 1. {@code SPARSE} holds its templates at a peak of 1 instead.
     */
    public Builder templatePenalty(Penalty templatePenalty) {
      return set(FitOptions.L1_TEMPLATES, templatePenalty.l1())
          .set(FitOptions.L2_TEMPLATES, templatePenalty.l2());
    }

    /** A penalty on H. */
    public Builder activationPenalty(Penalty activationPenalty) {
      return set(FitOptions.L1_ACTIVATIONS, activationPenalty.l1())
          .set(FitOptions.L2_ACTIVATIONS, activationPenalty.l2());
    }

    /**
     * Adds momentum, which reaches the same loss in about a third of the iterations. The loss may
     * then rise now and then.
     */
    public Builder accelerate(boolean accelerate) {
      return set(FitOptions.ACCELERATE, accelerate);
    }

    /**
     * For {@code NMFD}: the weight λ of a penalty that makes components compete, so that spare ones
     * die rather than share a pattern. It does not depend on the matrix's scale; try 0.003.
     */
    public Builder crossOrthogonality(double weight) {
      return set(FitOptions.CROSS_ORTHOGONALITY, weight);
    }

    /** For {@code SPARSE}. */
    public Builder sparsity(Sparsity sparsity) {
      return set(FitOptions.SPARSITY, sparsity.weight())
          .set(FitOptions.SPARSE_WARM_UP, sparsity.warmUp());
    }

    /** For {@code SIGMOID}. */
    public Builder saturation(Saturation saturation) {
      return set(FitOptions.STRATEGY, saturation.strategy())
          .set(FitOptions.GAMMA, saturation.gamma())
          .set(FitOptions.FINAL_ALPHA, saturation.finalAlpha())
          .set(FitOptions.WARM_UP, saturation.warmUp())
          .set(FitOptions.CONSTANT_RATE, saturation.constantRate())
          .set(FitOptions.NORMALISED, saturation.normalisedGradients());
    }

    /**
     * For {@code SINGLE_HIT}: also seeks second onsets with all values under this share of the peak
     * taken as equal. 0 by default, which is the paper's rule alone.
     */
    public Builder onsetFloor(double onsetFloor) {
      return set(FitOptions.ONSET_FLOOR, onsetFloor);
    }

    /**
     * W[K,N,L] to start from, or its first few components. Free ones are scaled to a peak of 1,
     * unless H is given too and this fit would leave them at another. The rest start at random.
     */
    public Builder templates(float[] templates) {
      start = start.withTemplates(copy("templates", templates, 0));
      return this;
    }

    /** H[K,T] to start from. */
    public Builder activations(float[] activations) {
      float[] copy = copy("activations", activations, 0);
      start = new Start(start.templates(), copy, start.logits(), start.amplitudes());
      return this;
    }

    /**
     * G[K,T] to start from. Other methods than {@code SIGMOID} take σ(a)σ(G), unless H is given.
     */
    public Builder logits(float[] logits) {
      float[] copy = copy("logits", logits, -Float.MAX_VALUE);
      start = new Start(start.templates(), start.activations(), copy, start.amplitudes());
      return this;
    }

    /** a[K] to start from. */
    public Builder amplitudes(float[] amplitudes) {
      float[] copy = copy("amplitudes", amplitudes, -Float.MAX_VALUE);
      start = new Start(start.templates(), start.activations(), start.logits(), copy);
      return this;
    }

    /** The components, counted from 0, whose templates come back as they were given. */
    public Builder fixedTemplates(int... components) {
      return set(FitOptions.FIXED_TEMPLATES, FitOptions.components(Integer.MAX_VALUE, components));
    }

    /** The components, counted from 0, whose activations come back as they were given. */
    public Builder fixedActivations(int... components) {
      return set(
          FitOptions.FIXED_ACTIVATIONS, FitOptions.components(Integer.MAX_VALUE, components));
    }

    /** The backend and threads. By default the best backend, on the calling thread. */
    public Builder kernels(Kernels kernels) {
      this.kernels = Objects.requireNonNull(kernels);
      return this;
    }

    /** Is told after each iteration what share of the fit is done. What it throws ends the fit. */
    public Builder progress(DoubleConsumer progress) {
      this.progress = Objects.requireNonNull(progress);
      return this;
    }

    /** The settings as they stand. */
    public Nmf build() {
      FitOptions.requireFixedAmong(options.get(COMPONENTS), options);
      FitOptions.requireLags(options.get(LAGS), options);
      List<FitOptions.Special> unused = FitOptions.unused(options);
      if (!unused.isEmpty()) {
        throw new IllegalArgumentException(
            options.get(FitOptions.METHOD)
                + " takes no "
                + unused.getFirst().flag()
                + ", which is for "
                + new TreeSet<>(unused.getFirst().methods()));
      }
      return new Nmf(
          options.with(FitOptions.START, start),
          kernels != null ? kernels : Kernels.auto(),
          progress);
    }

    private <T> Builder set(Option<T> option, T value) {
      options = options.with(option, value);
      return this;
    }

    private static float[] copy(String name, float[] values, float least) {
      for (float value : values) {
        if (!(value >= least && value < Float.POSITIVE_INFINITY)) {
          throw new IllegalArgumentException(
              "the " + name + " hold " + value + ", which no factor can start from");
        }
      }
      return values.clone();
    }
  }
}
