package io.drumfactor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.drumfactor.kernels.array.CsrMatrix;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.backend.SimdSupport;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.elementwise.ScalarElements;
import io.drumfactor.kernels.elementwise.SparseLines;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.testing.Matrices;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The vector steps of HALS and of sparse matrices, against their plain loops. */
class LineStepsTest {
  private static final int STRIDE = 48;

  private final Panel rows =
      new Panel(Rows.uniform(20 * STRIDE, -1, 1, new SplittableRandom(1)), STRIDE);
  private final float[] others = Rows.uniform(20 * STRIDE, -1, 1, new SplittableRandom(2));
  private final int[] indices = {3, 0, 11, 11, 7, 2};
  private final float[] line = Arrays.copyOf(others, 64);
  private final float[] lanes = new float[Elements.STEP];
  private final float[][] results = {new float[others.length], new float[400], new float[8]};

  /** At depths that take one vector, two and four, and that are too deep for one loop. */
  private final SparseLines[] lines = lines(others, 3, 7, 13, 30, 61, 70);

  private final SparseLines[] divided = lines(new float[indices.length], 3, 7, 13, 30, 61, 70);

  private SparseLines[] lines(float[] weights, int... depths) {
    CsrMatrix cells =
        new CsrMatrix(12, new int[] {0, 1, 4, 4, 6}, indices, Matrices.random(indices.length, 5));
    return Arrays.stream(depths)
        .mapToObj(
            depth -> {
              Panel factor = new Panel(Matrices.random(12 * depth + 100, depth), depth);
              float[] mask = Arrays.copyOf(Rows.filled(depth, 1), depth + SparseLines.SPARE);
              return new SparseLines(
                  cells,
                  1,
                  4,
                  depth,
                  mask,
                  factor,
                  factor,
                  weights,
                  1,
                  new Panel(results[1], depth),
                  1);
            })
        .toArray(SparseLines[]::new);
  }

  private static void divideOneByOne(SparseLines lines) {
    float[] factor = lines.own().values();
    for (int cell = 1; cell < 6; cell++) {
      int own = lines.own().at(lines.cells().rowOf(cell), 0),
          other = lines.other().at(lines.cells().indices()[cell], 0);
      lines.weights()[cell - 1] =
          (float)
              (lines.cells().values()[cell] / Rows.dot(factor, own, factor, other, lines.depth()));
    }
  }

  @Test
  void theyAgree() {
    run(ScalarElements.INSTANCE);
    float[][] expected = Arrays.stream(results).map(float[]::clone).toArray(float[][]::new);
    Arrays.stream(results).forEach(result -> Arrays.fill(result, 0));
    run(SimdSupport.elements());

    for (int i = 0; i < results.length; i++) {
      assertThat(Rows.peak(expected[i], 0, expected[i].length)).isPositive();
      assertThat(results[i]).containsExactly(expected[i], within(1e-5f));
    }
  }

  @Tag("compiled")
  @Test
  void onceCompiledTheyAllocateNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Elements elements = SimdSupport.elements();
    long allocated = 1;
    for (int round = 0; round < 2000 && allocated > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 500; i++) {
        run(elements);
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }

    assertThat(allocated).isZero();
  }

  private void run(Elements elements) {
    elements.settle(others, 25, rows, others, results[0], 5, 32);
    for (SparseLines some : lines) {
      elements.gather(some);
    }
    for (SparseLines some : divided) {
      if (!elements.gatherRatios(some)) {
        divideOneByOne(some);
        elements.gather(some);
      }
    }
    elements.dots(line, indices, 1, 6, rows, results[2], 2, lanes);
  }
}
