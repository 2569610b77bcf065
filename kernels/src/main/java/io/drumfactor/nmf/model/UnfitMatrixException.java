package io.drumfactor.nmf.model;

/** A fault in a matrix's values, as against one in a caller's settings or in its own code. */
public final class UnfitMatrixException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public UnfitMatrixException(String message) {
    super(message);
  }
}
