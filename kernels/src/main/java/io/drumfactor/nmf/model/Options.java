package io.drumfactor.nmf.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values that were given for some {@link Option}s. Immutable. */
public final class Options {
  public static final Options NONE = new Options(Map.of());

  private final Map<Option<?>, Object> given;

  private Options(Map<Option<?>, Object> given) {
    this.given = given;
  }

  /** These, and one more, which is checked at once. */
  public <T> Options with(Option<T> option, T value) {
    Map<Option<?>, Object> more = new HashMap<>(given);
    more.put(option, option.check(value));
    return new Options(more);
  }

  /** These, with a value for an option that has none yet. */
  public <T> Options withDefault(Option<T> option, T value) {
    return has(option) ? this : with(option, value);
  }

  /** These, with an option back at its default. */
  public Options without(Option<?> option) {
    Map<Option<?>, Object> fewer = new HashMap<>(given);
    fewer.remove(option);
    return new Options(fewer);
  }

  public boolean has(Option<?> option) {
    return given.containsKey(option);
  }

  /** The value that was given, or else the default. */
  public <T> T get(Option<T> option) {
    return Objects.requireNonNullElse(given(option), option.usual());
  }

  @SuppressWarnings("unchecked") // Each value was put in under an option of its type.
  public <T> @Nullable T given(Option<T> option) {
    return (T) given.get(option);
  }

  /** Whether its value is another than the default. */
  public boolean changes(Option<?> option) {
    return !get(option).equals(option.usual());
  }
}
