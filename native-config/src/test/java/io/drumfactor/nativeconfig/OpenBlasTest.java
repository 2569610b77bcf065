package io.drumfactor.nativeconfig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.kernels.spi.Blas;
import io.drumfactor.kernels.spi.BlasProvider;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Random;
import java.util.ServiceLoader;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenBlasTest {
  private static final Blas BLAS =
      ServiceLoader.load(BlasProvider.class).findFirst().orElseThrow().load();

  @Property(seed = "1", tries = 300)
  void matchesAPlainLoopAndTouchesNothingElse(
      @ForAll @IntRange(max = 40) int rows,
      @ForAll @IntRange(max = 130) int columns,
      @ForAll @IntRange(max = 70) int depth,
      @ForAll boolean accumulate,
      @ForAll long seed) {
    Random random = new Random(seed);
    Part a = Part.random(rows, depth, random);
    Part b = Part.random(depth, columns, random);
    Part c = Part.random(rows, columns, random);
    float[] expected = c.data.clone();
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        double sum = accumulate ? expected[c.index(i, j)] : 0;
        for (int k = 0; k < depth; k++) {
          sum += a.data[a.index(i, k)] * b.data[b.index(k, j)];
        }
        expected[c.index(i, j)] = (float) sum;
      }
    }
    BLAS.sgemm(
        rows,
        columns,
        depth,
        a.data,
        a.offset,
        a.stride,
        b.data,
        b.offset,
        b.stride,
        accumulate,
        c.data,
        c.offset,
        c.stride);
    assertThat(c.data).containsExactly(expected, within(1e-4f));
  }

  @Test
  void overwritesWhateverTheOutputHeld() {
    float[] c = {Float.NaN};
    BLAS.sgemm(1, 1, 1, new float[] {2}, 0, 1, new float[] {3}, 0, 1, false, c, 0, 1);
    assertThat(c).containsExactly(6);
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "-1, 2", "0, 1", "0, 3", "0, -2", "0, 2147483647", "2147483647, 2"})
  void rejectsEachMatrixThatLeavesItsArray(int offset, int stride) {
    float[] in = new float[4];
    float[] out = new float[4];
    assertThatThrownBy(() -> BLAS.sgemm(2, 2, 2, in, offset, stride, in, 0, 2, false, out, 0, 2))
        .isInstanceOf(IndexOutOfBoundsException.class)
        .hasMessageStartingWith("A is 2 x 2");
    assertThatThrownBy(() -> BLAS.sgemm(2, 2, 2, in, 0, 2, in, offset, stride, false, out, 0, 2))
        .hasMessageStartingWith("B is 2 x 2");
    assertThatThrownBy(() -> BLAS.sgemm(2, 2, 2, in, 0, 2, in, 0, 2, false, out, offset, stride))
        .hasMessageStartingWith("C is 2 x 2");
  }

  @Test
  void rejectsANegativeSize() {
    float[] x = new float[4];
    assertThatThrownBy(() -> BLAS.sgemm(2, 2, -1, x, 0, 2, x, 0, 2, false, x, 0, 2))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void namesItsVersionAndKernel() {
    assertThat(BLAS.description()).matches("OpenBLAS [0-9.]+ \\(\\w+\\)");
  }

  @Test
  @SuppressWarnings("restricted")
  void runsOnOneThread() throws Throwable {
    MethodHandle threads =
        Linker.nativeLinker()
            .downcallHandle(
                NativeLibrary.load().findOrThrow("openblas_get_num_threads"),
                FunctionDescriptor.of(ValueLayout.JAVA_INT));
    assertThat((int) threads.invokeExact()).isEqualTo(1);
  }

  private record Part(float[] data, int offset, int stride) {
    static Part random(int rows, int columns, Random random) {
      int offset = random.nextInt(9);
      int stride = columns + random.nextInt(4);
      float[] data = new float[offset + rows * stride + random.nextInt(3)];
      for (int i = 0; i < data.length; i++) {
        data[i] = random.nextFloat(-1, 1);
      }
      return new Part(data, offset, stride);
    }

    int index(int row, int column) {
      return offset + row * stride + column;
    }
  }
}
