package io.drumfactor.bench.scaling;

import java.util.List;

/**
 * The measured times of one task, in nanoseconds: some work of its own, then a round of other tasks
 * that it waits for, then more of its own, and so on.
 *
 * @param own one more than the rounds
 */
record Trace(List<Long> own, List<List<Trace>> rounds) {
  /** Its time on one core. */
  long total() {
    long total = own.stream().mapToLong(Long::longValue).sum();
    for (List<Trace> round : rounds) {
      total += round.stream().mapToLong(Trace::total).sum();
    }
    return total;
  }

  /** Its time on unlimited cores: the longest chain of work in which each part needs the last. */
  long chain() {
    long chain = own.stream().mapToLong(Long::longValue).sum();
    for (List<Trace> round : rounds) {
      chain += round.stream().mapToLong(Trace::chain).max().orElse(0);
    }
    return chain;
  }
}
