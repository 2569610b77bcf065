package io.drumfactor.bench.speed;

import java.util.Locale;

/** The parts of {@code bench run}, in the order in which they run. */
enum Suite {
  PEAK,
  KERNELS,
  ITERATIONS,
  STFT,
  COMMANDS,
  FAT,
  TERMS,
  LAYERS,
  CROSSOVER;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
