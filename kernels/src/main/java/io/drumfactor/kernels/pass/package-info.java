/**
 * What both ways of computing the products share. Passes run a Pass, which names its Data, its
 * Weighting, and for each Term of the model its Targets. Blocking is the table of sizes, Elements
 * are a backend's element-wise steps, and a RowStep shares out work on the activations.
 */
package io.drumfactor.kernels.pass;
