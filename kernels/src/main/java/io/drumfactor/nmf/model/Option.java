package io.drumfactor.nmf.model;

import io.drumfactor.kernels.array.Ranges;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** One setting, declared once: what messages call it, its default, and what it may be. */
public final class Option<T> {
  private final T usual;
  private final UnaryOperator<T> check;

  private Option(T usual, UnaryOperator<T> check) {
    this.usual = usual;
    this.check = check;
  }

  /** Any value will do. */
  public static <T> Option<T> of(T usual) {
    return new Option<>(usual, Objects::requireNonNull);
  }

  public static Option<Integer> of(String name, int usual, int least, int most) {
    return new Option<>(usual, value -> Ranges.inRange(name, value, least, most));
  }

  public static Option<Double> of(String name, double usual, double least, double most) {
    return new Option<>(usual, value -> Ranges.inRange(name, value, least, most));
  }

  /** The default. */
  public T usual() {
    return usual;
  }

  /** Returns the value, or throws an IllegalArgumentException that gives the range. */
  public T check(T value) {
    return check.apply(value);
  }
}
