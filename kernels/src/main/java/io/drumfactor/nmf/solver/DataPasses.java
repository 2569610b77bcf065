package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.CsrMatrix;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.ErrorBound;
import io.drumfactor.kernels.pass.LagSums;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.pass.Weighting;
import io.drumfactor.kernels.routing.Routes;
import io.drumfactor.kernels.sparse.SparsePasses;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Residuals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One matrix, laid out once for all the passes that a fit takes over it. */
public final class DataPasses {
  /** With steps shorter than this share of a whole one, multiplicative updates are the quicker. */
  private static final double LEAST_STEP = 0.04;

  public final Observations matrix;
  public final Kernels kernels;
  final Route route;
  final Passes passes;
  final Data data;
  private final @Nullable CsrMatrix transposed;
  private final Shape shape;

  /** What is known of the matrix is found once, for all starts. All of them have one β. */
  private final double[][] means = new double[2][];

  private double energy = Double.NaN;
  private double size = Double.NaN;
  private @Nullable Boolean suitsFilling;
  private double lossOfMeans = Double.NaN;

  public DataPasses(Observations matrix, Shape shape, Kernels kernels) {
    this.matrix = matrix;
    this.shape = shape;
    CsrMatrix sparse = matrix.sparse();
    transposed = sparse == null ? null : sparse.transposed();
    this.kernels = kernels;
    route = sparse == null ? Routes.of(kernels, shape) : Routes.ofSmallProducts(kernels);
    passes = passes(shape);
    data = new Data(matrix.values(), passes.hold(matrix.values()).tiles(), matrix.weights());
  }

  private DataPasses(DataPasses other, Shape shape) {
    this.shape = shape;
    matrix = other.matrix;
    transposed = other.transposed;
    kernels = other.kernels;
    route = other.route;
    passes = other.passes(shape);
    data = other.data;
    energy = other.energy;
  }

  public static DataPasses of(Model model, Kernels kernels) {
    return new DataPasses(Observations.of(model), model.shape(), kernels);
  }

  /** Further passes over the same data, with as many lags but any number of components. */
  Passes passes(Shape shape) {
    CsrMatrix sparse = matrix.sparse();
    return sparse == null || transposed == null
        ? route.passes(List.of(shape), kernels.workers())
        : new SparsePasses(
            shape, sparse, transposed, route.microKernels().elements(), kernels.workers());
  }

  /** Σ_n Σ_τ W[k,n,τ] X[n,t+τ], good beside the largest values near each. */
  public void overlaps(float[] templates, float[] result) {
    Term term = new Term(templates, result, new Target(ErrorBound.ANY, result), Target.NONE);
    passes.run(Pass.of(data, Weighting.DATA, false, term));
  }

  /**
   * Those of a sparse matrix, of which {@code given} is {@code unit} times the one that is held.
   */
  public Residuals sparseResiduals(Model model, Observations given, double unit) {
    float[] w = model.templates(), h = model.activations();
    float[] atCells = new float[given.values().length];
    passes.run(Pass.ofModel(w, h, atCells, ErrorBound.NONE));
    float[] ofModel = new float[h.length];
    new Grams(model, kernels).ofActivations(ofModel);
    double total = new LagSums(model.shape(), kernels.workers()).total(w, h);
    return Residuals.of(given, unit, atCells, total, Rows.dot(h, 0, ofModel, 0, h.length));
  }

  /** The {@link Observations#means} of the rows, or else of the columns. */
  public double[] means(boolean ofRows) {
    int side = ofRows ? 0 : 1;
    if (means[side] == null) {
      means[side] = matrix.means(ofRows);
    }
    return means[side];
  }

  /**
   * About Σ X^β, with any weights. Over this, a loss is about half the square of the fit's relative
   * error.
   */
  double size(double beta) {
    if (Double.isNaN(size) && matrix.weights() != null) {
      size = 0;
      matrix.forEachCell(
          (row, column, i) -> size += matrix.weight(i) * Math.pow(matrix.values()[i], beta));
    } else if (Double.isNaN(size)) {
      size =
          beta == 2
              ? energy()
              : matrix.columns()
                  * Arrays.stream(means(true)).map(mean -> Math.pow(mean, beta)).sum();
    }
    return size;
  }

  /** The divergence of the model that knows only each row's mean and each column's. */
  double lossOfMeans(Objective objective) {
    if (Double.isNaN(lossOfMeans)) {
      Shape single = new Shape(shape.bins(), shape.frames(), 1, shape.lags());
      float[] template = Rows.filled(single.templatesSize(), Rows.FLOOR),
          row = new float[single.frames()];
      double mean = ArraySteps.total(means(true)) / single.bins() + Double.MIN_NORMAL;
      for (int bin = 0; bin < single.bins(); bin++) {
        template[bin * single.lags()] += (float) (means(true)[bin] / mean);
      }
      for (int frame = 0; frame < row.length; frame++) {
        row[frame] = (float) means(false)[frame] + Rows.FLOOR;
      }
      // With a fixed template, an iteration is one pass.
      Model model =
          new Model(
              single, matrix.values(), template, row, BitSet.valueOf(new long[] {1}), new BitSet());
      Objective plain = Objective.unpenalised(objective.beta(), objective.masked());
      lossOfMeans = new NmfdSolver(model, new DataPasses(this, single), plain, true).iterate(0);
    }
    return lossOfMeans;
  }

  /**
   * Whether least squares may fill what the cells lack in weight from the model. A step is then as
   * much shorter as its cells are lighter than the heaviest, so none of them may be very light.
   */
  public boolean suitsFilling() {
    if (suitsFilling == null) {
      double known =
          1 - (double) matrix.missing().cardinality() / Math.max(matrix.values().length, 1);
      suitsFilling = known * lightest() >= LEAST_STEP;
    }
    return suitsFilling;
  }

  /**
   * The mean weight of the lightest row, of the lightest column, or of the cells by their squares.
   */
  private double lightest() {
    float[] weights = matrix.weights();
    if (weights == null) {
      return 1;
    }
    Observations ofWeights = matrix.with(weights, null);
    return DoubleStream.concat(
            Arrays.stream(ofWeights.means(true)), Arrays.stream(ofWeights.means(false)))
        .filter(mean -> mean > 0)
        .reduce(size(2) / energy(), Math::min);
  }

  /** Σ X². */
  public double energy() {
    if (Double.isNaN(energy)) {
      energy = sumSquares();
    }
    return energy;
  }

  private double sumSquares() {
    float[] values = matrix.values();
    double[] sums = new double[Math.ceilDiv(values.length, 1 << 16)];
    kernels
        .workers()
        .run(
            sums.length,
            (part, worker) -> {
              int from = part << 16;
              sums[part] =
                  Rows.dot(values, from, values, from, Math.min(1 << 16, values.length - from));
            });
    return ArraySteps.total(sums);
  }
}
