package io.drumfactor.engine.picker;

import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.neural.Weights;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.FineBands;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.select.Route;
import io.drumfactor.nmf.solver.Fit;
import io.drumfactor.nmf.solver.Model;

/**
 * Fits the kit to each segment of one recording, and runs the network on it. Segments are read side
 * by side.
 */
final class Reader {
  /** A quiet segment is raised by at most 20 dB, so that hiss and hum stay what they are. */
  private static final double LEAST_POWER = 0.01;

  private static final int SEGMENTS_PER_ROUND = 16;

  private final FineBands spectra;
  private final Templates kit;
  private final boolean ownKit;
  private final Workers workers;
  private final Kernels kernels;
  private final Weights weights = Network.builtInWeights();
  private final Model model;
  private final float[] probabilities;
  private final float leastLevel;
  private final float leastReference;

  /** One thread's buffers. */
  private record Desk(Picture picture, Network network) {}

  /** What is left of a segment once it has been pasted into the whole. */
  private record Summary(float[] templates, double[] loss, Route route) {}

  Reader(FineBands spectra, Templates kit, boolean ownKit, Kernels kernels) {
    this.spectra = spectra;
    this.kit = kit;
    this.ownKit = ownKit;
    workers = kernels.workers();
    this.kernels = kernels.on(Workers.callerOnly());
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

  Reading read(Steps steps) {
    Summary[] summaries = new Summary[Segment.count(spectra.frames())];
    Desk[] desks = new Desk[workers.threads()];
    int round = SEGMENTS_PER_ROUND * workers.threads();
    for (int done = 0; done < summaries.length; done += round) {
      int offset = done;
      workers.run(
          Math.min(round, summaries.length - done),
          (task, worker) -> {
            Segment segment = Segment.of((long) offset + task, spectra.frames());
            if (desks[worker] == null) {
              desks[worker] =
                  new Desk(
                      new Picture(segment.length()),
                      new Network(weights, segment.length(), kernels));
            }
            summaries[offset + task] = read(segment, desks[worker]);
          });
      steps.reached(Math.min(1, (double) (done + round) / summaries.length));
    }
    kernels.sigmoid(probabilities, probabilities, 0, probabilities.length);
    return new Reading(probabilities, average(summaries));
  }

  private Summary read(Segment segment, Desk desk) {
    float[] values = segment.cut(model.data());
    Evidence evidence =
        Evidence.of(values, Math.max(Evidence.level(values), leastLevel), kit, ownKit, kernels);
    float reference = Math.max(spectra.loudest(segment.from(), segment.length()), leastReference);
    desk.picture().draw(spectra, segment.from(), reference);
    segment.paste(desk.network().run(desk.picture(), evidence.features()), probabilities);
    float[] activations = evidence.drums().activations();
    Rows.scale(activations, 0, activations.length, evidence.level());
    segment.paste(activations, model.activations());
    return new Summary(evidence.drums().templates(), evidence.loss(), evidence.route());
  }

  private Fit average(Summary[] summaries) {
    double[] loss = new double[DrumsAndBand.ITERATIONS];
    for (Summary summary : summaries) {
      Rows.add(model.templates(), summary.templates());
      for (int i = 0; i < loss.length; i++) {
        loss[i] += summary.loss()[i];
      }
    }
    Rows.scale(model.templates(), 0, model.templates().length, 1f / summaries.length);
    return new Fit(model, null, loss, summaries[0].route());
  }
}
