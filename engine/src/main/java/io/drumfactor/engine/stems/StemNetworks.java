package io.drumfactor.engine.stems;

import io.drumfactor.engine.masks.MaskNetwork;
import io.drumfactor.engine.sieve.Sieve;
import io.drumfactor.kernels.Kernels;

/** The networks that shape the masks. They take a moment to load. */
public record StemNetworks(MaskNetwork masks, Sieve sieve) {
  public StemNetworks(Kernels kernels) {
    this(new MaskNetwork(kernels), new Sieve(kernels));
  }
}
