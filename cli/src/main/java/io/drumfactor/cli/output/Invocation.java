package io.drumfactor.cli.output;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked for.
 *
 * @param options by long name, with null for one that has no fixed default and was not given
 */
public record Invocation(String command, Map<String, @Nullable Object> options) {}
