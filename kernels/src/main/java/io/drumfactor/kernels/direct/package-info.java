/**
 * The passes as matrix products. DirectPasses walks over a Tiling of the data, in the tasks of a
 * TaskGrid. At each piece, a thread's RatioBlocks are made from the PackedTemplates, and Gains and
 * Gradient multiply them while they are in cache.
 */
package io.drumfactor.kernels.direct;
