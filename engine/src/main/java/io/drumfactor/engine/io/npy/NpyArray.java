package io.drumfactor.engine.io.npy;

/**
 * An array of any rank. Neither component is copied.
 *
 * @param shape the length of each axis, and empty for a scalar
 * @param values in C order: the last axis varies fastest
 */
public record NpyArray(int[] shape, float[] values) {}
