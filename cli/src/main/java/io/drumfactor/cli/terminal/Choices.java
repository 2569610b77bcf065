package io.drumfactor.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Enum constants as the command line spells them: {@code SINGLE_HIT} is {@code single-hit}. */
public final class Choices {
  private Choices() {}

  public static String spelling(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant that an option's value names, or else an IllegalArgumentException. */
  public static <E extends Enum<E>> E of(Class<E> type, String option, String value) {
    List<String> spellings = new ArrayList<>();
    for (E choice : type.getEnumConstants()) {
      if (spelling(choice).equalsIgnoreCase(value)) {
        return choice;
      }
      spellings.add(spelling(choice));
    }
    throw new IllegalArgumentException(
        option + " must be one of " + String.join(", ", spellings) + ", not '" + value + "'");
  }
}
