package io.drumfactor.kernels.pass;

/** Where one product of a pass goes: an array for each side, or none if it is not wanted. */
public record Target(ErrorBound slack, float[]... sides) {
  public static final Target NONE = new Target(ErrorBound.NONE);

  public boolean isWanted() {
    return sides.length > 0;
  }
}
