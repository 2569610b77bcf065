package io.drumfactor.nmf.model;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.array.ZeroPadding;
import io.drumfactor.kernels.pass.ErrorBound;
import io.drumfactor.kernels.pass.LagSums;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.routing.Routes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Data X[N,T] and the factors W[K,N,L] and H[K,T] that approximate it. Updates work in place, and
 * leave alone the templates and activation rows that are marked as fixed.
 */
public record Model(
    Shape shape,
    float[] data,
    float[] templates,
    float[] activations,
    BitSet fixedTemplates,
    BitSet fixedActivations) {
  /** With every factor free. */
  public Model(Shape shape, float[] data, float[] templates, float[] activations) {
    this(shape, data, templates, activations, new BitSet(), new BitSet());
  }

  /** The number of values in one template. */
  public int templateSize() {
    return shape.bins() * shape.lags();
  }

  /** Scales one template to a peak of 1, and returns the peak that it had. */
  public float normaliseTemplate(int component) {
    int from = component * templateSize();
    float peak = Math.max(Rows.peak(templates, from, from + templateSize()), 1e-30f);
    Rows.scaleAboveFloor(templates, from, from + templateSize(), 1 / peak);
    return peak;
  }

  /** Scales a template of one lag to a peak of 1, and its row inversely. Zeros stay zeros. */
  public void moveScaleToRow(int component) {
    int from = component * templateSize(), row = component * shape.frames();
    float peak = Rows.peak(templates, from, from + templateSize());
    for (int i = from; peak > 0 && i < from + templateSize(); i++) {
      templates[i] /= peak;
    }
    for (int i = row; peak > 0 && i < row + shape.frames(); i++) {
      activations[i] *= peak;
    }
  }

  public void scaleActivations(int component, float factor) {
    Rows.scaleAboveFloor(
        activations, component * shape.frames(), (component + 1) * shape.frames(), factor);
  }

  /** Brings the free activations to where the model has the data's mean. */
  public void matchLevel(Workers workers) {
    double total = new LagSums(shape, workers).total(templates, activations);
    float gain = (float) (Rows.sum(data, 0, data.length) / total);
    for (int k = 0; total > 0 && k < shape.components(); k++) {
      if (!fixedActivations.get(k)) {
        scaleActivations(k, gain);
      }
    }
  }

  /** All of Y. */
  public float[] whole(Kernels kernels) {
    float[] whole = new float[shape.dataSize()];
    kernels.convolver(shape).convolve(templates, activations, whole);
    return whole;
  }

  /** One component's part of Y. */
  public float[] part(int component, Kernels kernels) {
    int size = templateSize(), frames = shape.frames();
    float[] template = Arrays.copyOfRange(templates, component * size, (component + 1) * size);
    float[] row = Arrays.copyOfRange(activations, component * frames, (component + 1) * frames);
    return new Model(new Shape(shape.bins(), frames, 1, shape.lags()), data, template, row)
        .whole(kernels);
  }

  /** Y[N,count] from this frame on, good to about 1e-6 of the values around each one. */
  public float[] stretch(int first, int count, Kernels kernels) {
    int reach = shape.lags() - 1;
    Shape padded = new Shape(shape.bins(), reach + count, shape.components(), shape.lags());
    float[] rows = new float[padded.activationsSize()];
    for (int k = 0; k < shape.components(); k++) {
      int length = padded.frames();
      ZeroPadding.copy(activations, k, shape.frames(), first - reach, length, rows, k * length);
    }
    float[] values = new float[padded.dataSize()];
    Routes.of(kernels, padded)
        .passes(List.of(padded), kernels.workers())
        .run(Pass.ofModel(templates, rows, values, ErrorBound.ANY));
    float[] stretch = new float[shape.bins() * count];
    for (int bin = 0; bin < shape.bins(); bin++) {
      for (int frame = 0; frame < count; frame++) {
        stretch[bin * count + frame] = Math.abs(values[bin * padded.frames() + reach + frame]);
      }
    }
    return stretch;
  }

  /** Whether both factors of a component are. */
  public boolean isFree(int component) {
    return !fixedTemplates.get(component) && !fixedActivations.get(component);
  }

  /** The sum of the squares of one component's values in either factor. */
  public double squares(float[] factor, int component) {
    int size = factor.length / shape.components();
    return Rows.dot(factor, component * size, factor, component * size, size);
  }

  public boolean hasFreeTemplates() {
    return fixedTemplates.cardinality() < shape.components();
  }

  /** For each lag, the sum of one template from that lag on. */
  public void tails(int component, double[] into) {
    envelope(component, into);
    for (int lag = shape.lags() - 2; lag >= 0; lag--) {
      into[lag] += into[lag + 1];
    }
  }

  /** Runs a step for each template, on several threads where they are large enough. */
  public void forEachTemplate(Workers workers, Workers.Task step) {
    Passes.share(workers, templates.length, shape.components(), step);
  }

  /** Each lag of one template, summed over the bins. */
  public void envelope(int component, double[] into) {
    int lags = shape.lags();
    int from = component * templateSize();
    if (lags == 1) {
      into[0] = Rows.sum(templates, from, from + shape.bins());
      return;
    }
    Arrays.fill(into, 0);
    for (int bin = 0; bin < shape.bins(); bin++) {
      for (int lag = 0; lag < lags; lag++) {
        into[lag] += templates[from + bin * lags + lag];
      }
    }
  }
}
