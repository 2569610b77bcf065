package io.drumfactor.nativeconfig;

import org.jspecify.annotations.Nullable;

/** What the user can set from outside. An empty value counts as unset. */
final class Environment {
  private Environment() {}

  /** The system property, or failing that the environment variable. */
  static @Nullable String get(String property, String variable) {
    String value = System.getProperty(property);
    return value == null || value.isEmpty() ? environment(variable) : value;
  }

  static @Nullable String environment(String variable) {
    String value = System.getenv(variable);
    return value == null || value.isEmpty() ? null : value;
  }
}
