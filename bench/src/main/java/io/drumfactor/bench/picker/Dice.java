package io.drumfactor.bench.picker;

import java.util.List;
import java.util.SplittableRandom;

/** The random choices of one clip. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  double between(double least, double most) {
    return least + (most - least) * random.nextDouble();
  }

  /** Evenly on a logarithmic scale, as for a frequency or a duration. */
  double scale(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  /** A gain between two levels in decibels. */
  double gain(double least, double most) {
    return Math.pow(10, between(least, most) / 20);
  }

  double normal(double deviation) {
    return deviation * random.nextGaussian();
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  float[] noise(int length) {
    float[] noise = new float[length];
    for (int i = 0; i < length; i++) {
      noise[i] = random.nextInt() * 0x1p-31f;
    }
    return noise;
  }
}
