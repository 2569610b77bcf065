package io.drumfactor.engine.transcribe.picker;

import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.neural.Layers;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.FineBands;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Model;

/**
 * Fits the kit to each passage of one recording, and runs the network on it. Passages are read side
 * by side.
 */
public final class Reader {
  /** A quiet passage is raised by at most 20 dB, so that hiss and hum stay what they are. */
  private static final double LEAST_POWER = 0.01;

  private final FineBands spectra;
  private final Templates kit;
  private final boolean ownKit;
  private final boolean measured;
  private final Kernels kernels;

  private final Model model;
  private final float[] probabilities;
  private final float leastLevel;
  private final float leastReference;

  /** What is left of a passage once it has been pasted into the whole. */
  private record Summary(float[] templates, double[] loss, Route route) {}

  /** The fit has a loss only if it is {@code measured}. */
  public Reader(
      FineBands spectra, Templates kit, boolean ownKit, boolean measured, Kernels kernels) {
    this.spectra = spectra;
    this.kit = kit;
    this.ownKit = ownKit;
    this.measured = measured;
    this.kernels = kernels;
    Spectrogram bands = spectra.coarse();
    Shape shape = new Shape(bands.bins(), bands.frames(), kit.labels().size(), View.BANDS.lags());
    model =
        new Model(
            shape,
            bands.values(),
            new float[shape.templatesSize()],
            new float[shape.activationsSize()]);
    probabilities = new float[Network.OUTPUTS * bands.frames()];
    double leastShare = Math.pow(LEAST_POWER, FrontEnd.BANDS_EXPONENT / 2);
    leastLevel = (float) Math.max(leastShare * Evidence.level(bands.values()), 1e-9);
    leastReference = (float) Math.max(LEAST_POWER * spectra.loudest(0, bands.frames()), 1e-28);
  }

  /** With the {@link Network#builtIn} layers. */
  public Reading read(Layers layers, Steps steps) {
    Summary[] summaries = new Summary[Passage.count(spectra.frames())];
    int length = Passage.of(0, spectra.frames()).length();
    PerWorker<Network> networks =
        new PerWorker<>(kernels.workers(), () -> new Network(layers, length, kernels));
    Steps.share(
        kernels.workers(),
        summaries.length,
        (index, worker) ->
            summaries[index] = read(Passage.of(index, spectra.frames()), networks.get(worker)),
        steps::reached);
    return new Reading(probabilities, average(summaries));
  }

  private Summary read(Passage passage, Network network) {
    float[] values = passage.cut(model.data());
    float level = Math.max(Evidence.level(values), leastLevel);
    Evidence evidence = Evidence.of(values, level, kit, ownKit, measured, kernels);
    float reference = Math.max(spectra.loudest(passage.from(), passage.length()), leastReference);
    Picture.draw(spectra, passage.from(), reference, network.picture(), kernels);
    float[] logits = network.run(evidence.features());
    kernels.sigmoid(logits, logits, 0, logits.length);
    passage.paste(logits, probabilities);
    Fit fit = evidence.fit();
    float[] activations = fit.model().activations();
    Rows.scaleAboveFloor(activations, 0, activations.length, level);
    passage.paste(activations, model.activations());
    return new Summary(fit.model().templates(), fit.loss(), fit.route());
  }

  private Fit average(Summary[] summaries) {
    double[] loss = new double[AdaptingKit.ITERATIONS];
    for (Summary summary : summaries) {
      Rows.add(model.templates(), summary.templates());
      for (int i = 0; i < loss.length; i++) {
        loss[i] += summary.loss()[i];
      }
    }
    Rows.scaleAboveFloor(model.templates(), 0, model.templates().length, 1f / summaries.length);
    return new Fit(model, null, loss, summaries[0].route());
  }
}
