package io.drumfactor.engine.io.codec;

/**
 * Decoded samples, as {@code [channel][frame]}.
 *
 * @param seconds where their timestamp puts them, or NaN if they have none
 */
public record Block(double seconds, float[][] samples) {
  int frames() {
    return samples[0].length;
  }
}
