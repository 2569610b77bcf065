/**
 * What a fit works on and gives: the Observations, a Model with its Start, the Fit with its
 * Residuals, and the Options that steer it.
 */
package io.drumfactor.nmf.model;
