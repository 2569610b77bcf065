package io.drumfactor.engine;

import io.drumfactor.engine.io.npy.FactorsFile;
import io.drumfactor.engine.io.npy.NpyArray;
import io.drumfactor.engine.rank.Count;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.method.Fitting;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.model.UnfitMatrixException;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Turns {@link DecomposeOptions} into a {@link Fitting}, and runs it on a matrix. */
record Factorisation(DecomposeOptions options, Observations matrix, Kernels kernels, Steps steps) {
  /**
   * 60 dB under a template's peak: in audio, a second hit is sought among what can be heard too.
   */
  private static final double AUDIBLE_FLOOR = 1e-3;

  /** Of a plain matrix, from what a search for K found, if there was one. */
  Fitting.Result ofMatrix(Shape shape, @Nullable Count count) {
    Options chosen = fromGiven(shape);
    if (count != null && count.templates() != null) {
      chosen = chosen.with(FitOptions.START, Start.NONE.withTemplates(count.templates()));
    }
    return run(chosen, shape, steps::reached);
  }

  /** Of audio, which comes with {@code sounds} for the templates to start from. */
  Fitting.Result ofAudio(Shape shape, float[] sounds) {
    boolean cuts = options.method() == DecomposeOptions.Method.SINGLE_HIT;
    Options fromGiven = fromGiven(shape).with(FitOptions.ONSET_FLOOR, cuts ? AUDIBLE_FLOOR : 0);
    Start factors = fromGiven.get(FitOptions.START);
    boolean hasKit = options.get(DecomposeOptions.KIT).isPresent();
    boolean anyFixed = fromGiven.changes(FitOptions.FIXED_TEMPLATES);
    if (factors.templates() != null
        || (options.method() == DecomposeOptions.Method.NMF && !hasKit && !anyFixed)) {
      return run(fromGiven, shape, steps::reached);
    }
    Model known = new Model(shape, matrix.values(), sounds, new float[0]);
    for (int component = 0; component < shape.components(); component++) {
      known.normaliseTemplate(component);
    }
    Options fromSounds = fromGiven.with(FitOptions.START, factors.withTemplates(sounds));
    int starts = fromGiven.get(FitOptions.STARTS);
    if (starts == 1 || hasKit || anyFixed) {
      return run(fromSounds, shape, steps::reached);
    }
    // From the same sounds, every start would end in much the same place.
    Fitting.Result first =
        run(fromSounds.with(FitOptions.STARTS, 1), shape, share -> steps.reached(share / starts));
    Options others =
        fromGiven
            .with(FitOptions.STARTS, starts - 1)
            .with(FitOptions.SEED, fromGiven.get(FitOptions.SEED) + 1);
    Fitting.Result random =
        run(others, shape, share -> steps.reached((1 + share * (starts - 1)) / starts));
    return random.fit().isBetterThan(first.fit()) ? random : first;
  }

  private Options fromGiven(Shape shape) {
    StartingFactors start = options.get(DecomposeOptions.START);
    FactorsFile given = start.arrays();
    given.require(shape, start.name());
    Start factors =
        new Start(
            values(given.templates()),
            values(given.activations()),
            values(given.logits()),
            values(given.amplitudes()));
    return options.ofFitting().with(FitOptions.START, factors);
  }

  private static float @Nullable [] values(@Nullable NpyArray array) {
    return array == null ? null : array.values();
  }

  private Fitting.Result run(Options chosen, Shape shape, DoubleConsumer progress) {
    try {
      return new Fitting(chosen, matrix, shape.components(), shape.lags(), kernels).run(progress);
    } catch (UnfitMatrixException fault) {
      throw refusal(fault);
    }
  }

  static BadInputException refusal(UnfitMatrixException fault) {
    String message = String.valueOf(fault.getMessage());
    boolean hasGap = message.startsWith("entry") && message.contains(" is NaN");
    return new BadInputException(
        message
            + (hasGap ? "; to leave out such cells, and empty ones, give --nan-is-missing" : ""));
  }
}
