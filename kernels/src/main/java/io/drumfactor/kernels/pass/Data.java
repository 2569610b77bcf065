package io.drumfactor.kernels.pass;

import org.jspecify.annotations.Nullable;

/**
 * A matrix [N,T] that passes read.
 *
 * @param tiles a copy in the order in which they read it. Without one, each pass rearranges the
 *     values again, a piece at a time
 * @param weights of each cell, laid out as the values are. Only passes with two sides use them
 */
public record Data(float[] values, float @Nullable [] tiles, float @Nullable [] weights) {
  public Data(float[] values, float @Nullable [] tiles) {
    this(values, tiles, null);
  }
}
