package io.drumfactor.nmf;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.nmf.method.FitMethod;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.method.FitWarnings;
import io.drumfactor.nmf.method.Fitting;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.model.UnfitMatrixException;
import io.drumfactor.nmf.rank.PenaltySearch;
import io.drumfactor.nmf.rank.RankEstimate;
import io.drumfactor.nmf.rank.RankSearch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;

/** One call of {@link Nmf#fit}: what held-out cells have to choose, and then the fit itself. */
final class Fitter {
  /** A search takes about this share of the time that is left. */
  private static final double SEARCH_SHARE = 0.8;

  private final Settings settings;
  private final FitMethod method;
  private final Observations matrix;
  private final DoubleConsumer progress;
  private double done;

  Fitter(Settings settings, Observations given, DoubleConsumer progress) {
    this.settings = settings;
    this.progress = progress;
    method = settings.method().definition();
    BitSet gaps =
        settings.given().get(FitOptions.NAN_IS_MISSING)
            ? Nmf.nanCells(given.values())
            : new BitSet();
    if (!gaps.isEmpty() && given.sparse() != null) {
      throw new IllegalArgumentException(
          "a sparse matrix can have no missing cells; fit its toDense()");
    }
    matrix = gaps.isEmpty() ? given : given.without(gaps);
    settings.checkStart(matrix.rows(), matrix.columns());
    if (matrix.isUneven()) {
      settings.method().requireWeighing();
      if (matrix.missing().cardinality() == matrix.values().length) {
        throw new UnfitMatrixException("every cell is missing, so there is nothing to fit");
      }
    }
  }

  Factors run(Kernels kernels) {
    if (!settings.given().has(Settings.THREADS)) {
      return fit(kernels);
    }
    try (Workers workers = Workers.start(settings.given().get(Settings.THREADS))) {
      return fit(kernels.on(workers));
    }
  }

  private Factors fit(Kernels kernels) {
    Options options = settings.applying();
    List<String> evidence = new ArrayList<>();
    RankEstimate rank = null;
    if (options.get(FitOptions.CHOOSE_COMPONENTS)) {
      rank =
          RankSearch.run(
              matrix,
              options.get(FitOptions.LAGS),
              options.get(FitOptions.SEED),
              kernels,
              next(SEARCH_SHARE));
      evidence.addAll(rank.evidence());
      options =
          options
              .without(FitOptions.CHOOSE_COMPONENTS)
              .with(FitOptions.COMPONENTS, rank.components())
              .with(FitOptions.START, Start.NONE.withTemplates(rank.templates()))
              .with(FitOptions.GUESSED, true);
    }
    if (method.choosesPenalty()
        && PenaltySearch.isNeeded(matrix)
        && FitOptions.PENALTIES.stream().noneMatch(options::has)) {
      PenaltySearch search =
          PenaltySearch.run(method, options, matrix, kernels, next(SEARCH_SHARE));
      evidence.add(search.evidence());
      options = PenaltySearch.penalised(options, search.weight());
    }
    Fitting.Result result = method.fit(options, matrix, kernels, next(1));
    int components = options.get(FitOptions.COMPONENTS);
    return new Factors(
        result,
        new Factors.Choices(
            new Settings(options).with(Settings.METHOD, settings.method()),
            rank == null ? components : rank.fewest(),
            rank == null ? components : rank.most(),
            List.copyOf(evidence),
            settings.warnings()),
        new FitWarnings(method, method.withDefaults(options), matrix, result),
        kernels);
  }

  /** The progress of a stage that takes this share of what is left. */
  private DoubleConsumer next(double share) {
    double from = done, length = share * (1 - from);
    done += length;
    return part -> {
      progress.accept(from + length * part);
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the fit was interrupted");
      }
    };
  }
}
