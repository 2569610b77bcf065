package io.drumfactor.cli.command;

import io.drumfactor.engine.DecomposeOptions;
import io.drumfactor.engine.Matrix;
import io.drumfactor.engine.Table;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.Penalty;
import io.drumfactor.nmf.Saturation;
import io.drumfactor.nmf.Sparsity;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code decompose} that only some of its methods use. */
final class MethodOptions {
  @Option(
      names = "--accelerate",
      description =
          "nmfd, sparse, single-hit: momentum, for the same loss in a third of the iterations.")
  private boolean accelerate;

  @Option(
      names = "--beta",
      paramLabel = "B",
      description =
          "All but sigmoid: the divergence, from 0 (Itakura-Saito) by 1 (KL) to 2 (Euclidean) (default: 1, or 2 for nmf).")
  private double beta = Nmf.DEFAULT_BETA;

  @Option(
      names = "--tolerance",
      paramLabel = "SHARE",
      description =
          "All but sigmoid: stop once the loss stays within this share of itself for ten iterations (default: never, or 0.005 for nmf).")
  private double tolerance;

  @Option(
      names = "--l1-templates",
      paramLabel = "WEIGHT",
      description = "All but sigmoid: an L1 penalty on W.")
  private double l1Templates;

  @Option(
      names = "--l2-templates",
      paramLabel = "WEIGHT",
      description = "All but sigmoid: an L2 penalty on W.")
  private double l2Templates;

  @Option(
      names = "--l1-activations",
      paramLabel = "WEIGHT",
      description = "All but sigmoid: an L1 penalty on H.")
  private double l1Activations;

  @Option(
      names = "--l2-activations",
      paramLabel = "WEIGHT",
      description = "All but sigmoid: an L2 penalty on H.")
  private double l2Activations;

  @Option(
      names = "--mask",
      paramLabel = "FILE",
      description = "All but sigmoid: an N x T matrix that is 0 for each cell to leave out.")
  private @Nullable Path mask;

  @Option(
      names = "--weights",
      paramLabel = "FILE",
      description = "All but sigmoid: an N x T matrix of how much each cell counts.")
  private @Nullable Path weights;

  @Option(
      names = "--nan-is-missing",
      description = "All but sigmoid: leave out the cells of a matrix that are NaN, NA or empty.")
  private boolean nanIsMissing;

  @Option(
      names = "--cross-orthogonality",
      paramLabel = "LAMBDA",
      description =
          "nmfd: makes components compete, so that spare ones die; try 0.003 (default: 0).")
  private @Nullable Double crossOrthogonality;

  @Option(
      names = "--strategy",
      paramLabel = "N",
      description =
          "sigmoid: 0 steady, 1 alternating penalty, 2 moving centre, 3 both (default: ${DEFAULT-VALUE}).")
  private int strategy = Saturation.DEFAULT.strategy();

  @Option(
      names = "--gamma",
      paramLabel = "G",
      description =
          "sigmoid: the penalty's weight in the middle stage (default: ${DEFAULT-VALUE}).")
  private double gamma = Saturation.DEFAULT.gamma();

  @Option(
      names = "--final-alpha",
      paramLabel = "A",
      description =
          "sigmoid: the penalty's centre in the last stage; 0.1 sharpens peaks (default: ${DEFAULT-VALUE}).")
  private double finalAlpha = Saturation.DEFAULT.finalAlpha();

  @Option(
      names = "--no-warm-up",
      description = "sigmoid: apply the penalty in the first stage too.")
  private boolean noWarmUp;

  @Option(names = "--constant-rate", description = "sigmoid: keep the learning rate at 0.2.")
  private boolean constantRate;

  @Option(names = "--no-normalisation", description = "sigmoid: leave the gradients unscaled.")
  private boolean noNormalisation;

  @Option(
      names = "--sparsity",
      paramLabel = "LAMBDA",
      description = "sparse: the L1 penalty's weight, per lag (default: ${DEFAULT-VALUE}).")
  private double sparsity = Sparsity.DEFAULT.weight();

  @Option(
      names = "--sparse-warm-up",
      paramLabel = "N",
      description = "sparse: iterations without the penalty (default: ${DEFAULT-VALUE}).")
  private int sparseWarmUp = Sparsity.DEFAULT.warmUp();

  /**
   * Sets them all, and adds the files that they read to {@code sources}. Those whose default goes
   * by the method are set only if they are {@code given}.
   */
  void apply(DecomposeOptions.Builder options, List<Companion> sources, List<String> given) {
    if (given.contains("--beta")) {
      options.beta(beta);
    }
    if (given.contains("--tolerance")) {
      options.tolerance(tolerance);
    }
    if (crossOrthogonality != null) {
      options.crossOrthogonality(crossOrthogonality);
    }
    options
        .accelerate(accelerate)
        .penalties(new Penalty(l1Templates, l2Templates), new Penalty(l1Activations, l2Activations))
        .nanIsMissing(nanIsMissing)
        .strategy(strategy)
        .gamma(gamma)
        .finalAlpha(finalAlpha)
        .warmUp(!noWarmUp)
        .constantRate(constantRate)
        .normalisedGradients(!noNormalisation)
        .sparsity(sparsity)
        .sparseWarmUp(sparseWarmUp);
    if (mask != null) {
      options.mask(open(mask, sources));
    }
    if (weights != null) {
      options.weights(open(weights, sources));
    }
  }

  void takeDefaults(DecomposeOptions built) {
    if (built.method() == DecomposeOptions.Method.NMF) {
      beta = built.beta();
      tolerance = built.tolerance();
    }
  }

  private static Matrix open(Path file, List<Companion> sources) {
    Table table = Table.open(file);
    sources.add(new Companion(file, table.rowNames(), table.columnNames()));
    return table.dense();
  }
}
