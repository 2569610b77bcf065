/**
 * The update rules. A Solver changes a Model in place until its Convergence ends it. The
 * MultiplicativeUpdates end in a Multiplier, and least squares has the HalsSolver. None holds
 * vector code, or allocates in an iteration.
 */
package io.drumfactor.nmf.solver;
