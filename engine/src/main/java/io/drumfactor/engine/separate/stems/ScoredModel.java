package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.transcribe.picker.DrumsAndBand;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.method.KlFitter;
import io.drumfactor.nmf.method.KlFitter.Plan;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Model;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Score-informed NMFD of a mixture (section 5.2 of the transient restoration paper), beside free
 * one-frame components for the band.
 *
 * @param band its part of the model, [groups, frames]; null where there is none
 */
record ScoredModel(Fit fit, float @Nullable [] band) {
  /** A template's attack lies this many frames into it, so that it holds the rise too. */
  static final double ATTACK_LAG = 1;

  private static final int SHORTEST_NOTE = 8;

  /** A longer template would learn the notes that follow its hits. */
  private static final int LONGEST_WITH_BAND = 16;

  /** Iterations of plain NMF, for the spectra that the templates start from. A band's need more. */
  private static final int FIRST_ITERATIONS = 2;

  private static final int FIRST_ITERATIONS_WITH_BAND = 10;
  private static final int HELD_ITERATIONS = 3;
  private static final float HELD_METAL_GAIN = 0.3f;
  private static final float FAINTEST_PART = 1e-9f;
  private static final double FIRST_DECAY = 0.75;
  private static final float TEMPLATE_DECAY = 0.9f;
  private static final double PULSE_WIDTH = 0.8;
  private static final float BETWEEN_HITS = 1e-6f;

  static ScoredModel with(
      int bandComponents,
      Mixture mixture,
      List<ActiveDrum> players,
      StemSettings settings,
      Kernels kernels) {
    return fit(mixture, players, bandComponents, settings.templateFrames(), settings, kernels);
  }

  static ScoredModel alone(
      Mixture mixture, List<ActiveDrum> players, StemSettings settings, Kernels kernels) {
    return with(0, mixture, players, settings, kernels);
  }

  static ScoredModel accompanied(
      Mixture mixture, List<ActiveDrum> players, StemSettings settings, Kernels kernels) {
    int lags = Math.min(settings.templateFrames(), LONGEST_WITH_BAND);
    return fit(mixture, players, StemSettings.BAND_COMPONENTS.usual(), lags, settings, kernels);
  }

  Model drums() {
    return fit.model();
  }

  /**
   * Each drum's part of the model and then the accompaniment's, as [groups, frames], above a floor
   * that keeps each mask defined.
   */
  float[][] parts(Kernels kernels) {
    Model drums = drums();
    int count = drums.shape().components();
    float[][] parts = new float[count + 1][];

    kernels
        .workers()
        .run(
            parts.length,
            (index, worker) -> {
              float[] part =
                  index < count
                      ? drums.part(index, kernels)
                      : band != null ? band : new float[drums.shape().dataSize()];
              Rows.clamp(part, FAINTEST_PART, Float.MAX_VALUE);
              parts[index] = part;
            });
    return parts;
  }

  private static ScoredModel fit(
      Mixture mixture,
      List<ActiveDrum> players,
      int bandComponents,
      int lags,
      StemSettings settings,
      Kernels kernels) {
    int groups = mixture.groups().count();
    int frames = mixture.frames();

    float[] spectra = new float[players.size() * groups];
    for (int k = 0; k < players.size(); k++) {

      System.arraycopy(players.get(k).spectrum(), 0, spectra, k * groups, groups);
    }

    Model first =
        new Model(
            new Shape(groups, frames, players.size(), 1),
            mixture.magnitudes(),
            spectra,
            pulses(mixture, players, ATTACK_LAG / 2, FIRST_DECAY));
    Model band =
        bandComponents == 0 ? null : freeComponents(mixture, bandComponents, settings.seed());
    int firstIterations = band == null ? FIRST_ITERATIONS : FIRST_ITERATIONS_WITH_BAND;
    boolean flat = settings.startsFlat();
    int iterations = flat ? settings.iterations() : firstIterations;
    solve(first, band, new Plan(iterations, flat && settings.accelerated(), false), kernels);

    Shape shape = new Shape(groups, frames, players.size(), lags);
    float[] templates = decaying(spectra, lags, flat ? 1 : TEMPLATE_DECAY);
    Model drums =
        new Model(
            shape,
            mixture.magnitudes(),
            templates,
            pulses(mixture, players, ATTACK_LAG, settings.decay()));
    for (int k = 0; k < players.size(); k++) {
      drums.scaleActivations(k, (float) (mass(first, k) / mass(drums, k)));
    }
    if (!flat) {
      settleWithMetalHeld(drums, band, players, kernels);
    }
    return solve(
        drums, band, new Plan(settings.iterations(), settings.accelerated(), true), kernels);
  }

  /**
   * A free hi-hat that is struck with a snare takes up whatever the snare's template still misses.
   * So the loud drums learn their sounds first, while all strokes on metal are held equal and soft.
   */
  private static void settleWithMetalHeld(
      Model drums, @Nullable Model band, List<ActiveDrum> players, Kernels kernels) {
    for (int k = 0; k < players.size(); k++) {
      if (players.get(k).isMetal()) {
        drums.fixedActivations().set(k);
        drums.scaleActivations(k, HELD_METAL_GAIN);
      }
    }
    solve(drums, band, new Plan(HELD_ITERATIONS, true, false), kernels);
    drums.fixedActivations().clear();
  }

  private static float[] decaying(float[] spectra, int lags, float fall) {
    float[] templates = new float[spectra.length * lags];
    for (int i = 0; i < templates.length; i++) {
      templates[i] =
          Math.max(i % lags == 0 ? spectra[i / lags] : templates[i - 1] * fall, Kernels.FLOOR);
    }
    return templates;
  }

  private static double mass(Model model, int component) {
    int frames = model.shape().frames();
    return Rows.sum(model.activations(), component * frames, (component + 1) * frames)
        * Rows.sum(
            model.templates(),
            component * model.templateSize(),
            (component + 1) * model.templateSize());
  }

  private static ScoredModel solve(Model drums, @Nullable Model band, Plan plan, Kernels kernels) {
    if (band == null) {
      return new ScoredModel(KlFitter.alone(drums, plan, kernels), null);
    }
    IntConsumer rescale =
        iteration -> {
          for (int k = 0; k < drums.shape().components(); k++) {
            drums.normaliseTemplate(k);
          }
        };
    DrumsAndBand both = DrumsAndBand.fit(drums, band, SHORTEST_NOTE, plan, kernels, rescale);
    return new ScoredModel(both.drums(), both.sustained());
  }

  private static Model freeComponents(Mixture mixture, int components, long seed) {
    Shape shape = new Shape(mixture.groups().count(), mixture.frames(), components, 1);
    SplittableRandom random = new SplittableRandom(seed);
    return new Model(
        shape,
        mixture.magnitudes(),
        Rows.uniform(shape.templatesSize(), 0.1f, 1, random),
        Rows.uniform(shape.activationsSize(), 0.15f, 0.3f, random));
  }

  /**
   * A pulse at each hit, wide enough for a score that is a little off, and any guide's activations.
   * They decay onto a small constant.
   */
  private static float[] pulses(
      Mixture mixture, List<ActiveDrum> players, double lag, double decay) {
    int frames = mixture.frames();
    float[] activations = new float[players.size() * frames];
    for (int k = 0; k < players.size(); k++) {
      for (int onset : players.get(k).onsets()) {
        double centre = mixture.frameAt(onset) - lag;
        for (int frame = Math.max(0, (int) centre - 3);
            frame < Math.min(frames, centre + 4);
            frame++) {
          activations[k * frames + frame] +=
              (float) Math.exp(-0.5 * Math.pow((frame - centre) / PULSE_WIDTH, 2));
        }
      }
      Guide guide = players.get(k).guide();
      if (guide != null) {

        guide.addTo(mixture, lag, activations, k * frames);
      }
      float level = 0;
      for (int at = k * frames; at < (k + 1) * frames; at++) {
        level = Math.max(Math.max(activations[at], level * (float) decay), BETWEEN_HITS);
        activations[at] = level;
      }
    }
    return activations;
  }
}
