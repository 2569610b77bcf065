package io.drumfactor.nmf.solver;

import io.drumfactor.core.Route;

/** The multiplicative updates of H and then W under one divergence. */
interface Descent {
  /** Updates both factors, and returns the divergence before, where that is measured. */
  double update();

  Route route();
}
