package io.drumfactor.engine.transcribe.picker;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.method.KlFitter;
import io.drumfactor.nmf.model.Model;

/** The picker's NMFD, whose drum templates adapt only part of the way from where they start. */
final class AdaptingKit {
  static final int ITERATIONS = 24;

  private static final int BAND_COMPONENTS = 10;
  private static final int FIRST_ADAPTING = 8;

  /** What an iteration keeps of an adapting template; the rest is the template it started as. */
  private static final float KEPT = 0.8f;

  private static final int SHORTEST_NOTE = 16;

  private AdaptingKit() {}

  /** Each of the {@code templates} is scaled, in place, so that its loudest lag averages 1. */
  static DrumsAndBand fit(
      Shape shape, float[] data, float[] templates, boolean measured, Kernels kernels) {
    Model drums = new Model(shape, data, templates, Rows.filled(shape.activationsSize(), 0.02f));
    Shape ofBand = new Shape(shape.bins(), shape.frames(), BAND_COMPONENTS, 1);
    Model band =
        new Model(ofBand, data, bumps(shape.bins()), Rows.filled(ofBand.activationsSize(), 0.05f));
    level(drums);
    float[] start = templates.clone();
    drums.fixedTemplates().set(0, shape.components());
    // The network was trained on fits without momentum.
    KlFitter.Plan plan = new KlFitter.Plan(ITERATIONS, false, measured);
    return DrumsAndBand.fit(
        drums,
        band,
        SHORTEST_NOTE,
        plan,
        kernels,
        iteration -> {
          if (iteration == FIRST_ADAPTING - 1) {
            drums.fixedTemplates().clear();
          } else if (iteration >= FIRST_ADAPTING) {
            level(drums);
            Rows.scaleAboveFloor(templates, 0, templates.length, KEPT);
            Rows.addScaled(templates, start, 1 - KEPT);
          }
        });
  }

  /** Overlapping humps from low to high, so that no seed is needed. */
  private static float[] bumps(int bins) {
    float[] templates = new float[BAND_COMPONENTS * bins];
    for (int i = 0; i < templates.length; i++) {
      int component = i / bins;
      double distance = (i % bins + 0.5) / bins * BAND_COMPONENTS - component - 0.5;
      templates[i] = (float) (0.05 + 1 / (1 + distance * distance));
    }
    return templates;
  }

  private static void level(Model drums) {
    double[] envelope = new double[drums.shape().lags()];
    int size = drums.templateSize();
    for (int k = 0; k < drums.shape().components(); k++) {
      drums.envelope(k, envelope);
      double loudest = Math.max(Curves.max(envelope), Kernels.FLOOR);
      Rows.scaleAboveFloor(
          drums.templates(), k * size, (k + 1) * size, (float) (drums.shape().bins() / loudest));
    }
  }
}
