package io.drumfactor.nativeconfig;

import io.drumfactor.kernels.spi.Blas;
import io.drumfactor.kernels.spi.BlasProvider;
import org.jspecify.annotations.Nullable;

/** Offers bytedeco's OpenBLAS, and the crossover table, to the kernels. */
public final class OpenBlasProvider implements BlasProvider {
  private @Nullable CrossoverTable table;

  /** For {@link java.util.ServiceLoader}. */
  public OpenBlasProvider() {}

  @Override
  public Blas load() {
    // First, so that a failure is an exception with a reason, not a broken class initialiser.
    NativeLibrary.load();
    return new OpenBlas();
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalArgumentException if the user's own table is unreadable or malformed
   */
  @Override
  public synchronized boolean isAsFast(int vectorBits, int bins, int frames, int components) {
    if (table == null) {
      String file = Environment.get("drumfactor.crossover", "DRUMFACTOR_CROSSOVER");
      table = file == null ? CrossoverReader.builtIn() : CrossoverReader.read(file);
    }
    return table.blasIsAsFast(CpuKind.of(vectorBits), bins, frames, components);
  }
}
