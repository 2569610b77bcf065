package io.drumfactor.engine;

import io.drumfactor.core.Fit;
import io.drumfactor.core.FitOptions;
import io.drumfactor.core.Fitting;
import io.drumfactor.core.Model;
import io.drumfactor.core.Options;
import io.drumfactor.core.Start;
import io.drumfactor.engine.npy.FactorsFile;
import io.drumfactor.engine.npy.NpyArray;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Turns {@link DecomposeOptions} into a {@link Fitting}, and runs it on a matrix. */
record Factorisation(DecomposeOptions options, Kernels kernels, Steps steps) {
  /**
   * 60 dB under a template's peak: in audio, a second hit is sought among what can be heard too.
   */
  private static final double AUDIBLE_FLOOR = 1e-3;

  /** Audio comes with {@code sounds} for the templates to start from. A plain matrix has none. */
  Fit run(float[] data, Shape shape, float @Nullable [] sounds, BitSet missing) {
    StartingFactors start = options.get(DecomposeOptions.START);
    FactorsFile given = start.arrays();
    given.require(shape, start.name());
    Start factors =
        new Start(
            values(given.templates()),
            values(given.activations()),
            values(given.logits()),
            values(given.amplitudes()));
    boolean cuts = sounds != null && options.method() == DecomposeOptions.Method.SINGLE_HIT;
    Options fromGiven =
        options
            .ofFitting()
            .with(FitOptions.ONSET_FLOOR, cuts ? AUDIBLE_FLOOR : 0)
            .with(FitOptions.START, factors);
    if (sounds == null || given.templates() != null) {
      return fitting(fromGiven, data, shape, missing).run(steps::reached);
    }
    Model known = new Model(shape, data, sounds, new float[0]);
    for (int component = 0; component < shape.components(); component++) {
      known.normaliseTemplate(component);
    }
    Options fromSounds = fromGiven.with(FitOptions.START, factors.withTemplates(sounds));
    int starts = fromGiven.get(FitOptions.STARTS);
    if (starts == 1
        || options.get(DecomposeOptions.KIT).isPresent()
        || fromGiven.changes(FitOptions.FIXED_TEMPLATES)) {
      return fitting(fromSounds, data, shape, missing).run(steps::reached);
    }
    // From the same sounds, every start would end in much the same place.
    Fit first =
        fitting(fromSounds.with(FitOptions.STARTS, 1), data, shape, missing)
            .run(share -> steps.reached(share / starts));
    Options others =
        fromGiven
            .with(FitOptions.STARTS, starts - 1)
            .with(FitOptions.SEED, fromGiven.get(FitOptions.SEED) + 1);
    Fit random =
        fitting(others, data, shape, missing)
            .run(share -> steps.reached((1 + share * (starts - 1)) / starts));
    return random.isBetterThan(first) ? random : first;
  }

  private static float @Nullable [] values(@Nullable NpyArray array) {
    return array == null ? null : array.values();
  }

  private Fitting fitting(Options chosen, float[] data, Shape shape, BitSet missing) {
    try {
      return new Fitting(chosen, data, shape, missing, kernels);
    } catch (IllegalArgumentException badEntry) {
      throw new BadInputException(String.valueOf(badEntry.getMessage()));
    }
  }
}
