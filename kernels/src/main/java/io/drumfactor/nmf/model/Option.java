package io.drumfactor.nmf.model;

import io.drumfactor.kernels.array.Ranges;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** One setting, declared once: its name, its default, and what it may be. */
public final class Option<T> {
  private final String name;
  private final String description;
  private final T usual;
  private final UnaryOperator<T> check;

  private Option(String name, String description, T usual, UnaryOperator<T> check) {
    this.name = name;
    this.description = description;
    this.usual = usual;
    this.check = check;
  }

  /** Any value will do, and no message names it. */
  public static <T> Option<T> of(T usual) {
    return new Option<>("", "", usual, Objects::requireNonNull);
  }

  public static Option<Integer> of(String name, int usual, int least, int most) {
    return new Option<>(name, "", usual, value -> Ranges.inRange(name, value, least, most));
  }

  public static Option<Double> of(String name, double usual, double least, double most) {
    return new Option<>(name, "", usual, value -> Ranges.inRange(name, value, least, most));
  }

  /** A parameter, which callers can list and can set by its name. */
  public static <T> Option<T> named(String name, T usual, String description) {
    return new Option<>(name, description, usual, Objects::requireNonNull);
  }

  public static Option<Integer> named(
      String name, int usual, int least, int most, String description) {
    return new Option<>(name, description, usual, of(quoted(name), usual, least, most).check);
  }

  public static Option<Double> named(
      String name, double usual, double least, double most, String description) {
    return new Option<>(name, description, usual, of(quoted(name), usual, least, most).check);
  }

  private static String quoted(String name) {
    return "`" + name + "`";
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  /** The default. */
  public T usual() {
    return usual;
  }

  /** Returns the value, or throws an IllegalArgumentException that gives the range. */
  public T check(T value) {
    return check.apply(value);
  }

  /** A value of any type as one of this option's. A number may be of any class. */
  @SuppressWarnings("unchecked") // The value has the class of the default.
  public T convert(Object value) {
    Object own = value;
    if (value instanceof Number number) {
      if (usual instanceof Double) {
        own = number.doubleValue();
      } else if (usual instanceof Integer && number.doubleValue() == number.intValue()) {
        own = number.intValue();
      } else if (usual instanceof Long && number.doubleValue() == (double) number.longValue()) {
        own = number.longValue();
      }
    }
    if (!usual.getClass().isInstance(own)) {
      throw new IllegalArgumentException(
          this + " must be of the type " + usual.getClass().getSimpleName() + ", not " + value);
    }
    return (T) own;
  }

  /** As messages name a parameter. A host may put its own name in place of the quoted one. */
  @Override
  public String toString() {
    return quoted(name);
  }
}
