/**
 * The update rules. A Solver runs one method on a Model in place. The multiplicative ones go
 * through a MultiplicativeUpdates for their divergence, whose last step is a Multiplier. None holds
 * vector code, or allocates in an iteration.
 */
package io.drumfactor.nmf.method;
