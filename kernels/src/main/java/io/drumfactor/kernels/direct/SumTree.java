package io.drumfactor.kernels.direct;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;

import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.product.Panel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the partial sums of some chunks in pairs, and those in pairs again. Whichever half of a
 * pair is finished last adds the other, so the order of the threads changes no bit, and few partial
 * sums exist at once, which keeps them in cache.
 */
final class SumTree {
  private final int rows;
  private final int stride;
  private final ArraySteps steps;

  /** A finished half of each pair, by the first chunk of the second half. At 0 is the total. */
  private final AtomicReferenceArray<@Nullable Panel> waiting;

  private final Deque<Panel> spares = new ArrayDeque<>();

  SumTree(int chunks, int rows, int stride, ArraySteps steps) {
    this.rows = rows;
    this.stride = stride;
    this.steps = steps;
    waiting = new AtomicReferenceArray<>(chunks);
  }

  /** Room for a chunk's sums, with anything in it. */
  synchronized Panel take() {
    return spares.isEmpty() ? Panel.of(rows, stride) : spares.pop();
  }

  void add(int chunk, Panel sums) {
    for (int span = 1; span < waiting.length(); span *= 2) {
      int pair = (chunk | span) & -span;
      if (pair < waiting.length()) {
        Panel other = waiting.getAndSet(pair, sums);
        if (other == null) {
          return;
        }
        waiting.set(pair, null);
        steps.add(other.values(), ORIGIN, sums.values(), ORIGIN, rows * stride);
        giveBack(other);
      }
    }
    waiting.set(0, sums);
  }

  /** Once all chunks have been added. */
  Panel total() {
    return Objects.requireNonNull(waiting.get(0));
  }

  /** Comes before each round of chunks, since the last may have failed halfway. */
  void clear() {
    for (int pair = 0; pair < waiting.length(); pair++) {
      Panel left = waiting.getAndSet(pair, null);
      if (left != null && pair == 0) {
        giveBack(left);
      }
    }
  }

  private synchronized void giveBack(Panel sums) {
    spares.push(sums);
  }
}
