package io.drumfactor.bench.speed;

import java.util.Locale;

/** The parts of {@code bench run}, in the order in which they run. */
enum Part {
  PEAK,
  KERNELS,
  ITERATIONS,
  STFT,
  COMMANDS,
  CROSSOVER;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
