/**
 * What all ways of computing the products share. Passes run a Pass, which names its Data, its
 * Weighting, and for each Term of the model its Targets. A RowStep shares out work on the
 * activations.
 */
package io.drumfactor.kernels.pass;
