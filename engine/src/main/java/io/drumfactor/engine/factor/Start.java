package io.drumfactor.engine.factor;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.npy.NpyArray;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Where a factorisation starts: from given factors, or else as in section 3.2 of the sigmoidal
 * paper.
 */
public final class Start {
  private static final float AMPLITUDE_LOGIT = 2;

  private final FactorsFile given;
  private final Shape shape;
  private final RandomGenerator random;

  /** Refuses given factors of another shape, calling them by {@code name}. */
  public Start(FactorsFile given, String name, Shape shape, RandomGenerator random) {
    this.given = given;
    this.shape = shape;
    this.random = random;
    require(name, "W", given.templates(), shape.components(), shape.bins(), shape.lags());
    require(name, "H", given.activations(), shape.components(), shape.frames());
    require(name, "G", given.logits(), shape.components(), shape.frames());
  }

  private static void require(String source, String name, @Nullable NpyArray array, int... needed) {
    if (array != null && !Arrays.equals(array.shape(), needed)) {
      throw new BadInputException(
          name
              + " in "
              + source
              + " is "
              + FactorsFile.describe(array.shape())
              + ", but this input needs "
              + FactorsFile.describe(needed));
    }
  }

  public static float[] filled(int length, float value) {
    float[] values = new float[length];
    Arrays.fill(values, value);
    return values;
  }

  /** Values drawn evenly from a range. */
  public static float[] uniform(int length, float least, float most, RandomGenerator random) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = least + (most - least) * random.nextFloat();
    }
    return values;
  }

  /** The given templates, or else the fallback, or else random ones. */
  public float[] templates(float @Nullable [] fallback) {
    if (given.templates() != null) {
      return given.templates().values().clone();
    }
    return fallback != null ? fallback : uniform(shape.templatesSize(), 0.01f, 1, random);
  }

  /** H, which {@code scale} brings to the scale at which the data is factorised. */
  public float[] activations(float scale) {
    float[] activations;
    if (given.activations() != null) {
      activations = given.activations().values().clone();
    } else if (given.logits() != null) {
      Logits logits = logits();
      activations = logits.activations();
      for (int i = 0; i < activations.length; i++) {
        activations[i] =
            (float)
                (Logits.sigmoid(activations[i])
                    * Logits.sigmoid(logits.amplitudes()[i / shape.frames()]));
      }
    } else {
      return uniform(shape.activationsSize(), Kernels.FLOOR, 1e-3f, random);
    }
    Rows.scale(activations, 0, activations.length, scale);
    return activations;
  }

  /** G and a. Where only H is given, G is what comes nearest to it. */
  public Logits logits() {
    float[] amplitudes = new float[shape.components()];
    Arrays.fill(amplitudes, AMPLITUDE_LOGIT);
    if (given.amplitudes() != null) {
      amplitudes = given.amplitudes().values().clone();
    }
    if (given.logits() != null) {
      return new Logits(given.logits().values().clone(), amplitudes);
    } else if (given.activations() == null) {
      return new Logits(uniform(shape.activationsSize(), -5, -4, random), amplitudes);
    }
    float[] logits = given.activations().values().clone();
    for (int i = 0; i < logits.length; i++) {
      double amplitude = Math.max(Logits.sigmoid(amplitudes[i / shape.frames()]), Kernels.FLOOR);
      logits[i] = (float) Logits.logit(Math.clamp(logits[i] / amplitude, 1e-6, 1 - 1e-6));
    }
    return new Logits(logits, amplitudes);
  }
}
