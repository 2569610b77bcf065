package io.drumfactor.cli.terminal;

import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.Parameter;
import java.util.List;

/** The libraries name their own parameters, in backticks. On the command line those are flags. */
public final class Flags {
  /** The parameters of the engine, each of which has a flag of its own name. */
  private static final List<String> OF_ENGINE =
      List.of("method", "mask", "weights", "names", "variable", "track", "stems", "format", "bits");

  private Flags() {}

  /**
   * Such as --final-alpha for {@code finalAlpha}. What is on by default has a flag that turns it
   * off.
   */
  public static String of(Parameter parameter) {
    if (parameter.name().equals("lags")) {
      return "--template-frames";
    }
    StringBuilder flag = new StringBuilder(Boolean.TRUE.equals(parameter.usual()) ? "--no-" : "--");
    for (char letter : parameter.name().toCharArray()) {
      flag.append(Character.isUpperCase(letter) ? "-" : "").append(Character.toLowerCase(letter));
    }
    return flag.toString();
  }

  /** A library's message, with flags in place of its parameters. */
  public static String in(String message) {
    if (message.indexOf('`') < 0) {
      return message;
    }
    String text = message;
    for (Parameter parameter : Nmf.parameters()) {
      text = text.replace("`" + parameter.name() + "`", of(parameter));
    }
    for (String name : OF_ENGINE) {
      text = text.replace("`" + name + "`", "--" + name);
    }
    return text;
  }
}
