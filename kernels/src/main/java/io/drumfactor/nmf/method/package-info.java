/**
 * The methods. Each is one FitMethod, with its options, start, solver and scaling. A Fitting runs
 * any of them from each start, and finds the Diagnostics and the Stability of the best.
 */
package io.drumfactor.nmf.method;
