package io.drumfactor.cli.command;

import io.drumfactor.cli.terminal.Flags;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/**
 * A flag for each parameter of {@link Nmf}. Its name, its help and its default all come from there.
 */
final class FitFlags {
  /** Other options stand for these, since other commands share them or they take other values. */
  private static final Set<String> ELSEWHERE =
      Set.of("components", "chooseComponents", "lags", "seed");

  private final Map<Parameter, OptionSpec> flags = new LinkedHashMap<>();

  @Spec
  void addTo(CommandSpec spec) {
    for (Parameter parameter : Nmf.parameters()) {
      if (!ELSEWHERE.contains(parameter.name())) {
        Object usual = parameter.usual();
        OptionSpec flag =
            OptionSpec.builder(Flags.of(parameter))
                .type(usual.getClass())
                .paramLabel(usual instanceof Integer ? "N" : "X")
                .description(help(parameter))
                .build();
        flags.put(parameter, flag);
        spec.addOption(flag);
      }
    }
  }

  private static String help(Parameter parameter) {
    List<String> users = new ArrayList<>();
    Map<Object, List<String>> unusual = new LinkedHashMap<>();
    parameter
        .methods()
        .forEach(
            (method, value) -> {
              users.add(method.spelling());
              if (!value.equals(parameter.usual())) {
                unusual.computeIfAbsent(value, key -> new ArrayList<>()).add(method.spelling());
              }
            });
    StringBuilder help = new StringBuilder(parameter.description());
    if (Boolean.TRUE.equals(parameter.usual())) {
      help.replace(0, 1, "Do without " + Character.toLowerCase(help.charAt(0)));
    } else if (!(parameter.usual() instanceof Boolean) || !unusual.isEmpty()) {
      help.append(" (default: ").append(shown(parameter.usual()));
      unusual.forEach(
          (value, methods) ->
              help.append(", or " + shown(value) + " for " + String.join(" and ", methods)));
      help.append(')');
    }
    return help
        + (users.size() == Nmf.Method.values().length
            ? "."
            : ". For " + String.join(", ", users) + ".");
  }

  private static String shown(Object value) {
    return value instanceof Boolean on
        ? (on ? "on" : "off")
        : value.toString().replaceFirst("\\.0$", "");
  }

  /** Passes on those that are on the command line. */
  void passTo(Nmf.Builder nmf) {
    flags.forEach(
        (parameter, flag) -> {
          Object value = flag.getValue();
          if (value != null) {
            nmf.set(parameter.name(), turned(parameter, value));
          }
        });
  }

  /** What each flag would be, by its long name, to ask for these settings of a fit. */
  Map<String, Object> values(Map<String, Object> settings) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("method", Objects.requireNonNull(settings.get("method")));
    flags.forEach(
        (parameter, flag) ->
            values.put(
                flag.longestName().substring(2),
                turned(parameter, Objects.requireNonNull(settings.get(parameter.name())))));
    return values;
  }

  /** A flag that turns something off has the opposite of its parameter's value. */
  private static Object turned(Parameter parameter, Object value) {
    return Boolean.TRUE.equals(parameter.usual()) ? !(Boolean) value : value;
  }
}
