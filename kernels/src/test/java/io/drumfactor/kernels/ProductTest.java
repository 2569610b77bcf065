package io.drumfactor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.product.Packed;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.product.Product;
import io.drumfactor.kernels.product.Product.Epilogue;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs once per vector width and table row; native-config runs it again on BLAS. */
class ProductTest {
  private static final Backend BACKEND =
      Backend.valueOf(System.getProperty("test.backend", "SIMD"));

  @Property(seed = "5", tries = 60)
  void eachEpilogueMatchesItsDefinition(
      @ForAll @IntRange(min = 1, max = 23) int rows,
      @ForAll @IntRange(min = 1, max = 150) int columns,
      @ForAll @IntRange(min = 1, max = 300) int depth,
      @ForAll boolean adds,
      @ForAll Epilogue epilogue) {
    for (Backend backend : List.of(BACKEND, Backend.SCALAR)) {
      Route route = new Route(backend, Convolution.DIRECT);
      SplittableRandom random = new SplittableRandom(depth);
      float[] a =
          Rows.uniform(rows * (depth + 1), epilogue == Epilogue.DIVIDE ? 0.1f : -1, 1, random);
      for (int row = 0; row < rows && epilogue == Epilogue.DIVIDE; row++) {
        a[row * (depth + 1) + depth] = Elements.MODEL_FLOOR;
      }
      Packed packed = new Packed(3, rows, depth, true, route.microKernels().stride());
      for (int column = 0; column <= depth; column++) {
        packed.putColumn(1, column, a, column, depth + 1, rows);
      }
      Panel b = filled(depth, columns, random);
      Panel c = filled(rows, columns, random);
      float[] x = filled(rows, columns, random).values();
      float[] oldC = c.values().clone();
      float[] oldX = x.clone();
      int origin = c.at(0, 0);

      packed.multiply(
          route.microKernels().newProduct(),
          1,
          rows,
          columns,
          depth,
          b,
          origin,
          adds,
          c,
          origin,
          epilogue,
          x,
          origin);

      for (int cell = 0; cell < rows * columns; cell++) {
        int row = cell / columns;
        int at = c.at(row, cell % columns);
        double sum =
            (adds ? oldC[at] : 0) + (epilogue == Epilogue.STORE ? 0 : a[row * (depth + 1) + depth]);
        for (int j = 0; j < depth; j++) {
          sum += (double) a[row * (depth + 1) + j] * b.values()[b.at(j, cell % columns)];
        }
        assertThat((double) c.values()[at])
            .isCloseTo(epilogue == Epilogue.DIVIDE ? oldX[at] / sum : sum, within(5e-5));
        assertThat((double) x[at])
            .isCloseTo(epilogue == Epilogue.RECTIFY ? Math.max(sum, 0) : oldX[at], within(5e-5));
      }
    }
  }

  @Tag("compiled")
  @Test
  void compiledTilesAllocateNothingWithAnyEpilogue() {
    Route route = new Route(BACKEND, Convolution.DIRECT);
    Product product = route.microKernels().newProduct();
    Panel a = Panel.of(20, route.microKernels().stride());
    Panel b = Panel.padded(20, 128);
    Panel c = Panel.padded(20, 128);
    Epilogue[] epilogues = Epilogue.values();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = Long.MAX_VALUE;
    for (int round = 0; round < 3000 && allocated > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 2 * epilogues.length; i++) {
        product.multiply(
            10, 104, 16, a.values(), 0, b, 0, i % 2 == 0, c, 0, epilogues[i / 2], c.values(), 0);
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isZero();
  }

  @Test
  void buffersBeginOneCacheLineIntoTheirObject() {
    assertThat(Panel.of(1, 16).at(0, 0) * Float.BYTES + Integer.getInteger("test.header", 16))
        .isEqualTo(64);
  }

  private static Panel filled(int rows, int columns, SplittableRandom random) {
    Panel panel = Panel.padded(rows, columns);
    return new Panel(Rows.uniform(panel.values().length, 0.1f, 1, random), panel.stride());
  }
}
