package io.drumfactor.nmf.model;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The factors that a caller gave, and what the others start as: section 3.2 of the sigmoidal paper.
 * Any array may be absent, and the templates may be those of the first few components only.
 */
public record Start(
    float @Nullable [] templates,
    float @Nullable [] activations,
    float @Nullable [] logits,
    float @Nullable [] amplitudes) {
  public static final Start NONE = new Start(null, null, null, null);

  private static final float AMPLITUDE_LOGIT = 2;

  /** Throws an IllegalArgumentException unless H, G and a are as long as the shape needs. */
  public void require(Shape shape) {
    if (activations != null && activations.length != shape.activationsSize()) {
      throw wrongLength("activations", activations, shape);
    } else if (logits != null && logits.length != shape.activationsSize()) {
      throw wrongLength("logits", logits, shape);
    } else if (amplitudes != null && amplitudes.length != shape.components()) {
      throw wrongLength("amplitudes", amplitudes, shape);
    }
  }

  private static IllegalArgumentException wrongLength(String name, float[] values, Shape shape) {
    return new IllegalArgumentException(
        values.length + " starting " + name + " do not fit " + shape);
  }

  /** How many components have a given template. */
  public int givenTemplates(Shape shape) {
    return templates == null ? 0 : templates.length / (shape.bins() * shape.lags());
  }

  public Start withTemplates(float @Nullable [] others) {
    return new Start(others, activations, logits, amplitudes);
  }

  public Start withActivations(float[] others) {
    return new Start(templates, others, logits, amplitudes);
  }

  public Start withLogits(float[] others) {
    return new Start(templates, activations, others, amplitudes);
  }

  public Start withAmplitudes(float[] others) {
    return new Start(templates, activations, logits, others);
  }

  /** A copy of a caller's values. Each must be finite, and at least {@code least}. */
  public static float[] checked(String name, float[] values, float least) {
    for (float value : values) {
      if (!(value >= least && value < Float.POSITIVE_INFINITY)) {
        throw new IllegalArgumentException(
            "the " + name + " hold " + value + ", which no factor can start from");
      }
    }
    return values.clone();
  }

  public boolean hasRows() {
    return activations != null || logits != null;
  }

  /** W and H, where an H that is not given is drawn evenly up to {@code most}. */
  public Start draw(Shape shape, float most, RandomGenerator random) {
    float[] drawn = drawTemplates(shape, random);
    return new Start(
        drawn,
        hasRows() ? rows(shape) : Rows.uniform(shape.activationsSize(), Rows.FLOOR, most, random),
        null,
        null);
  }

  /** W: the given templates, and then random ones. */
  public float[] drawTemplates(Shape shape, RandomGenerator random) {
    if (templates != null && templates.length == shape.templatesSize()) {
      return templates.clone();
    }
    float[] drawn = Rows.uniform(shape.templatesSize(), 0.01f, 1, random);
    if (templates != null) {
      System.arraycopy(templates, 0, drawn, 0, templates.length);
    }
    return drawn;
  }

  /** The given H, or the one that G and a make. Only where there are rows. */
  public float[] rows(Shape shape) {
    if (activations != null) {
      return activations.clone();
    }
    float[] rows = Objects.requireNonNull(logits).clone();
    float[] gains = startingAmplitudes(shape);
    for (int i = 0; i < rows.length; i++) {
      rows[i] = (float) (Logits.sigmoid(rows[i]) * Logits.sigmoid(gains[i / shape.frames()]));
    }
    return rows;
  }

  /**
   * How many times σ(a)σ(G) a given row of H is. A result under a fixed template has such a gain.
   */
  public double rowGain(Shape shape, int component) {
    if (activations == null || logits == null) {
      return 1;
    }
    int from = component * shape.frames();
    double most =
        Logits.sigmoid(Rows.max(logits, from, from + shape.frames()))
            * Logits.sigmoid(startingAmplitudes(shape)[component]);
    double gain = Rows.peak(activations, from, from + shape.frames()) / most;
    return gain > 0 && Double.isFinite(gain) ? gain : 1;
  }

  /** G and a. Where only H is given, G is what comes nearest to it. */
  public Logits drawLogits(Shape shape, RandomGenerator random) {
    float[] gains = startingAmplitudes(shape);
    if (logits != null) {
      return new Logits(logits.clone(), gains);
    } else if (activations == null) {
      return new Logits(Rows.uniform(shape.activationsSize(), -5, -4, random), gains);
    }
    float[] nearest = activations.clone();
    for (int i = 0; i < nearest.length; i++) {
      double amplitude = Math.max(Logits.sigmoid(gains[i / shape.frames()]), Kernels.FLOOR);
      nearest[i] = (float) Logits.logit(Math.clamp(nearest[i] / amplitude, 1e-6, 1 - 1e-6));
    }
    return new Logits(nearest, gains);
  }

  private float[] startingAmplitudes(Shape shape) {
    return amplitudes != null
        ? amplitudes.clone()
        : Rows.filled(shape.components(), AMPLITUDE_LOGIT);
  }
}
