package io.drumfactor.bench.speed;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a result is a time of. A field that does not apply is {@link #NONE}. */
record Key(Suite part, String name, String shape, String backend, String set, int threads) {
  static final String NONE = "-";

  /** The same on machines with different numbers of cores. */
  String label() {
    return Stream.of(
            part.toString(), name, shape, backend, set, threads == 1 ? "1 thread" : "all threads")
        .filter(word -> !word.equals(NONE))
        .collect(Collectors.joining(" "));
  }
}
