package io.drumfactor.engine.transcribe.picker;

import io.drumfactor.engine.curve.Sustain;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.nmf.method.KlFitter;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Model;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A model of two terms: drums, and free one-frame components that take whatever is sustained.
 *
 * @param sustained the band's part of the model, [N,T], as the last iteration began
 */
public record DrumsAndBand(Fit drums, float[] sustained) {
  /**
   * Fits both in place.
   *
   * @param shortestNote a band activation keeps nothing shorter, in frames; a power of two
   * @param afterEach is given each iteration's number, and must rescale the drums' templates
   */
  public static DrumsAndBand fit(
      Model drums,
      Model band,
      int shortestNote,
      KlFitter.Plan plan,
      Kernels kernels,
      IntConsumer afterEach) {
    KlFitter fitter = new KlFitter(List.of(drums, band), plan, kernels);
    int frames = band.shape().frames();
    PerWorker<Sustain> sustains =
        new PerWorker<>(kernels.workers(), () -> new Sustain(frames, shortestNote));
    float[] sustained = plan.iterations() == 0 ? new float[band.data().length] : new float[0];
    double[] loss = new double[plan.iterations()];
    for (int i = 0; i < loss.length; i++) {
      fitter.carry();
      sustained = i == loss.length - 1 ? band.whole(kernels) : sustained;
      loss[i] = fitter.update();
      kernels
          .workers()
          .run(
              band.shape().components(),
              (k, worker) -> {
                band.normaliseTemplate(k);
                sustains.get(worker).keep(band.activations(), k * frames);
              });
      afterEach.accept(i);
    }
    return new DrumsAndBand(new Fit(drums, null, loss, fitter.route()), sustained);
  }
}
