package io.drumfactor.engine.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.factor.Model;
import io.drumfactor.engine.factor.Start;
import io.drumfactor.kernels.Shape;
import java.nio.FloatBuffer;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Made-up matrices, and the model's definition in double precision. */
public final class Matrices {
  private Matrices() {}

  /** Seeded values from 0.01 to 1. */
  public static float[] random(int length, long seed) {
    return Start.uniform(length, 0.01f, 1, new SplittableRandom(seed));
  }

  /** Unrelated random data, templates and activations. */
  public static Model randomModel(Shape shape, long seed) {
    return new Model(
        shape,
        random(shape.dataSize(), seed),
        random(shape.templatesSize(), seed + 1),
        random(shape.activationsSize(), seed + 2));
  }

  /** A model of one bin with these rows, whose templates are each {@code template}. */
  public static Model ofRows(float[] template, float[]... rows) {
    Shape shape = new Shape(1, rows[0].length, rows.length, template.length);
    FloatBuffer templates = FloatBuffer.allocate(shape.templatesSize());
    FloatBuffer activations = FloatBuffer.allocate(shape.activationsSize());
    for (float[] row : rows) {
      templates.put(template);
      activations.put(row);
    }
    return new Model(shape, new float[shape.dataSize()], templates.array(), activations.array());
  }

  /** A row of zeros, with 1 at these frames. */
  public static float[] impulses(int length, int... frames) {
    float[] row = new float[length];
    for (int frame : frames) {
      row[frame] = 1;
    }
    return row;
  }

  public static double[] widen(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  /** The Frobenius norm of the difference, over that of {@code expected}. */
  public static double relativeError(float[] actual, double[] expected) {
    assertThat(actual.length).isEqualTo(expected.length);
    double difference = 0;
    double norm = 0;
    for (int i = 0; i < expected.length; i++) {
      difference += Math.pow(actual[i] - expected[i], 2);
      norm += expected[i] * expected[i];
    }
    return Math.sqrt(difference / norm);
  }

  /** Y[N,T]. */
  public static double[] convolve(Shape shape, float[] templates, double[] activations) {
    double[] model = new double[shape.dataSize()];
    for (int i = 0; i < templates.length; i++) {
      int lag = i % shape.lags();
      int bin = i / shape.lags() % shape.bins();
      int component = i / shape.lags() / shape.bins();
      for (int t = lag; t < shape.frames(); t++) {
        model[bin * shape.frames() + t] +=
            templates[i] * activations[component * shape.frames() + t - lag];
      }
    }
    return model;
  }

  /** The generalised KL divergence of a model's positive data, under other activations. */
  public static double divergence(Model model, double[] activations) {
    double[] fitted = convolve(model.shape(), model.templates(), activations);
    double sum = 0;
    for (int i = 0; i < fitted.length; i++) {
      double value = model.data()[i];
      sum += value * Math.log(value / fitted[i]) - value + fitted[i];
    }
    return sum;
  }
}
