package io.drumfactor.kernels.pass;

import org.jspecify.annotations.Nullable;

/**
 * A matrix [N,T] that passes read.
 *
 * @param tiles a copy in the order in which they read it. Without one, each pass rearranges the
 *     values again, a piece at a time
 */
public record Data(float[] values, float @Nullable [] tiles) {}
