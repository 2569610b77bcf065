package io.drumfactor.kernels.backend;

import io.drumfactor.kernels.spi.Blas;
import io.drumfactor.kernels.spi.BlasProvider;
import java.util.Objects;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the BLAS service, and loads its library no sooner than it is needed. */
public final class BlasSupport {
  private static final @Nullable BlasProvider PROVIDER =
      ServiceLoader.load(BlasProvider.class, BlasSupport.class.getClassLoader())
          .findFirst()
          .orElse(null);

  private BlasSupport() {}

  private record Library(@Nullable Blas blas, @Nullable String obstacle) {
    static final Library LOADED = load();

    private static Library load() {
      if (PROVIDER == null) {
        return new Library(null, "drumfactor-native-config is not among the dependencies");
      }
      try {
        return new Library(PROVIDER.load(), null);
      } catch (UnsupportedOperationException failure) {
        return new Library(null, String.valueOf(failure.getMessage()));
      }
    }
  }

  /** Why the backend is unavailable, or null if it is there. */
  public static @Nullable String obstacle() {
    return Library.LOADED.obstacle();
  }

  /** Whether BLAS is known to beat or equal the SIMD backend at this matrix product. */
  public static boolean isAsFast(int bins, int frames, int depth) {
    return PROVIDER != null && PROVIDER.isAsFast(SimdSupport.bits(), bins, frames, depth);
  }

  /** Only where there is no obstacle. */
  public static Blas blas() {
    return Objects.requireNonNull(Library.LOADED.blas());
  }
}
