package io.drumfactor.bench.speed;

import io.drumfactor.cli.demo.Loop;
import io.drumfactor.kernels.Shape;
import java.util.Random;

/** Seeded positive inputs of one shape, and room for each kernel's result. */
final class Problem {
  final float[] data;
  final float[] templates;
  final float[] activations;
  final float[] model;
  final float[] templateGains;
  final float[] activationGains;

  Problem(Shape shape) {
    Random random = new Random(1);
    data = positive(shape.dataSize(), random);
    templates = positive(shape.templatesSize(), random);
    activations = positive(shape.activationsSize(), random);
    model = new float[data.length];
    templateGains = new float[templates.length];
    activationGains = new float[activations.length];
  }

  /** The demo's loop, repeated, as one channel. */
  static float[][] audio(int seconds) {
    float[] loop = Loop.synthesise();
    float[] samples = new float[seconds * Loop.RATE];
    for (int at = 0; at < samples.length; at += loop.length) {
      System.arraycopy(loop, 0, samples, at, Math.min(loop.length, samples.length - at));
    }
    return new float[][] {samples};
  }

  private static float[] positive(int length, Random random) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = random.nextFloat(0.1f, 1);
    }
    return values;
  }
}
