package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.separate.masks.MaskNetwork;
import io.drumfactor.engine.separate.sieve.Sieve;
import io.drumfactor.kernels.Kernels;

/** The networks that shape the masks. They take a moment to load. */
public record StemNetworks(MaskNetwork masks, Sieve sieve) {
  public StemNetworks(Kernels kernels) {
    this(new MaskNetwork(kernels), new Sieve(kernels));
  }
}
