/**
 * All that the engine uses of the kernels besides their public API, and so the only other package
 * that it can see. A Fitting runs any method by its FitOptions, and a KlFitter fits Models of
 * several terms in place. Each gives a Fit, on a Route. The networks multiply Panels with the same
 * Product, and spectrograms come from Fourier. The rest are small tools: Rows and ArraySteps for
 * arrays, PerWorker for scratch space, and Option and Options for settings.
 */
package io.drumfactor.core;
