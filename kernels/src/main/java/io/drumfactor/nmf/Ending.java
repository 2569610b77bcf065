package io.drumfactor.nmf;

/** Why a fit ended. */
public enum Ending {
  /** The loss has settled, within the tolerance. */
  CONVERGED,
  /** The method ran its paper's schedule, which does not wait for the loss to settle. */
  SCHEDULE,
  /** The iterations ran out while the loss was still falling. The fit then has a warning. */
  RAN_OUT
}
