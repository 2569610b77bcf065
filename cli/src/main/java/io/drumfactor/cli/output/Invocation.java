package io.drumfactor.cli.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked for.
 *
 * @param options by long name, with null for one that has no fixed default and was not given
 * @param typed each option on the command line, as its long name and any value
 */
public record Invocation(
    String command, Map<String, @Nullable Object> options, List<List<String>> typed) {
  /** The same with the values that some options take for one input. */
  public Invocation with(Map<String, Object> used) {
    Map<String, @Nullable Object> all = new LinkedHashMap<>(options);
    all.putAll(used);
    return new Invocation(command, all, typed);
  }
}
