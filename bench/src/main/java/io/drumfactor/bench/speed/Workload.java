package io.drumfactor.bench.speed;

import io.drumfactor.kernels.Shape;
import java.util.List;
import java.util.Locale;

/** The shapes that the kernels are timed at. */
public enum Workload {
  MEL(25, 3000, 4, 50),
  STFT(1025, 1500, 3, 8),
  LONG(1025, 1500, 3, 50),
  NMF(1025, 6000, 13, 1),
  NMF53(1025, 6000, 53, 1),
  NMF64(1025, 6000, 64, 1),
  NMF256(1025, 6000, 256, 1);

  /** Those at which each kernel is timed alone too. */
  static final List<Workload> USUAL = List.of(MEL, STFT, LONG, NMF, NMF53);

  @SuppressWarnings("ImmutableEnumChecker") // A record of four ints.
  private final Shape shape;

  Workload(int bins, int frames, int components, int lags) {
    shape = new Shape(bins, frames, components, lags);
  }

  Shape shape() {
    return shape;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
