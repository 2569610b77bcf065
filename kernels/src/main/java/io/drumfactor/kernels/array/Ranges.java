package io.drumfactor.kernels.array;

/** Checks of a caller's settings. Each returns its value, or throws an IllegalArgumentException. */
public final class Ranges {
  private Ranges() {}

  public static int inRange(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }

  public static double inRange(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }
}
