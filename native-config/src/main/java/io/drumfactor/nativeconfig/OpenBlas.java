package io.drumfactor.nativeconfig;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.drumfactor.kernels.spi.Blas;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** Calls OpenBLAS straight on heap arrays, without copying them. */
@SuppressWarnings("restricted")
final class OpenBlas implements Blas {
  private static final int ROW_MAJOR = 101;
  private static final int NO_TRANSPOSE = 111;

  private static final MethodHandle SGEMM =
      function(
          "cblas_sgemm",
          FunctionDescriptor.ofVoid(
              JAVA_INT,
              JAVA_INT,
              JAVA_INT,
              JAVA_INT,
              JAVA_INT,
              JAVA_INT,
              JAVA_FLOAT,
              ADDRESS,
              JAVA_INT,
              ADDRESS,
              JAVA_INT,
              JAVA_FLOAT,
              ADDRESS,
              JAVA_INT),
          Linker.Option.critical(true));

  static {
    // The kernels share out the work themselves, and OpenBLAS's threads would fight theirs.
    try {
      function("openblas_set_num_threads", FunctionDescriptor.ofVoid(JAVA_INT)).invokeExact(1);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private final Slices slices = new Slices();

  @Override
  public Blas another() {
    return new OpenBlas();
  }

  @Override
  public String description() {
    String config = text("openblas_get_config");
    int versionEnd = config.indexOf(' ', "OpenBLAS ".length());
    String version = versionEnd < 0 ? config : config.substring(0, versionEnd);
    return version + " (" + text("openblas_get_corename") + ")";
  }

  @Override
  public void sgemm(
      int rows,
      int columns,
      int depth,
      float[] a,
      int aOffset,
      int aStride,
      float[] b,
      int bOffset,
      int bStride,
      boolean accumulate,
      float[] c,
      int cOffset,
      int cStride) {
    checkBounds("A", rows, depth, a.length, aOffset, aStride);
    checkBounds("B", depth, columns, b.length, bOffset, bStride);
    checkBounds("C", rows, columns, c.length, cOffset, cStride);
    if (rows == 0 || columns == 0) {
      return;
    }
    try {
      SGEMM.invokeExact(
          ROW_MAJOR,
          NO_TRANSPOSE,
          NO_TRANSPOSE,
          rows,
          columns,
          depth,
          1f,
          slices.of(a, aOffset),
          Math.max(aStride, 1), // BLAS rejects a stride of 0 even where the depth is 0.
          slices.of(b, bOffset),
          bStride,
          accumulate ? 1f : 0f,
          slices.of(c, cOffset),
          cStride);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Native code checks nothing, and would overwrite the heap. */
  private static void checkBounds(
      String name, int rows, int columns, int length, int offset, int stride) {
    long extent = rows == 0 || columns == 0 ? 0 : (rows - 1L) * stride + columns;
    if ((rows | columns | offset) < 0 || stride < columns || offset + extent > length) {
      throw outOfBounds(name, rows, columns, length, offset, stride);
    }
  }

  private static IndexOutOfBoundsException outOfBounds(
      String name, int rows, int columns, int length, int offset, int stride) {
    return new IndexOutOfBoundsException(
        name
            + " is "
            + rows
            + " x "
            + columns
            + " at offset "
            + offset
            + " with stride "
            + stride
            + ", which does not fit an array of "
            + length);
  }

  private static String text(String name) {
    try {
      MemorySegment text =
          (MemorySegment) function(name, FunctionDescriptor.of(ADDRESS)).invokeExact();
      return text.reinterpret(Integer.MAX_VALUE).getString(0);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static MethodHandle function(
      String name, FunctionDescriptor signature, Linker.Option... options) {
    return Linker.nativeLinker()
        .downcallHandle(NativeLibrary.load().findOrThrow(name), signature, options);
  }

  /** A downcall throws nothing checked, though {@code invokeExact} says that it may. */
  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
  }
}
