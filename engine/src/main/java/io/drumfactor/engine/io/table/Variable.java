package io.drumfactor.engine.io.table;

import io.drumfactor.engine.BadInputException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One of the numeric matrices in a file that may hold several. */
record Variable(String name, int rows, int columns, Supplier<Contents> contents) {
  private static final int MOST_LISTED = 30;

  /** The one that is named. With no name, the only one that is not a mere row or column. */
  static Contents choose(List<Variable> all, String wanted) {
    List<Variable> filled = all.stream().filter(one -> one.rows > 0 && one.columns > 0).toList();
    List<Variable> wide = filled.stream().filter(one -> one.rows > 1 && one.columns > 1).toList();
    List<Variable> choice = wide.isEmpty() ? filled : wide;
    if (!wanted.isEmpty()) {
      choice = filled.stream().filter(one -> one.name.equals(wanted)).toList();
    }
    if (choice.size() == 1) {
      return choice.getFirst().contents.get();
    } else if (filled.isEmpty()) {
      throw new BadInputException("holds no matrix of real numbers");
    } else if (choice.isEmpty()) {
      throw new BadInputException("holds no matrix named " + wanted + ", but " + list(filled));
    }
    throw new BadInputException(
        "holds several matrices; name one with `variable`: " + list(choice));
  }

  private static String list(List<Variable> variables) {
    return variables.stream()
            .limit(MOST_LISTED)
            .map(one -> one.name + " (" + one.rows + " x " + one.columns + ")")
            .collect(Collectors.joining(", "))
        + (variables.size() > MOST_LISTED ? " and more" : "");
  }
}
