package io.drumfactor.nativeconfig;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Unpacks OpenBLAS into the user's cache and loads it, once for the life of the process. */
final class NativeLibrary {
  private static @Nullable SymbolLookup loaded;

  private NativeLibrary() {}

  /** Throws UnsupportedOperationException, with the reason and the remedy, on any failure. */
  static synchronized SymbolLookup load() {
    if (loaded == null) {
      try {
        loaded = load(Platform.current());
      } catch (IllegalCallerException e) {
        Module module = NativeLibrary.class.getModule();
        throw new UnsupportedOperationException(
            "OpenBLAS needs native access; start Java with --enable-native-access="
                + (module.isNamed() ? module.getName() : "ALL-UNNAMED"),
            e);
      } catch (IOException | IllegalArgumentException e) {
        throw new UnsupportedOperationException(
            "OpenBLAS did not load ("
                + e.getMessage()
                + "); set DRUMFACTOR_CACHE to a writable folder that programs may run from,"
                + " or use the simd backend",
            e);
      }
    }
    return loaded;
  }

  private static SymbolLookup load(Platform platform) throws IOException {
    List<Binary> binaries = Binaries.find(platform);
    long build = 0;
    for (Binary binary : binaries) {
      build = 31 * build + binary.checksum();
    }
    String folder = "openblas-" + platform.classifier() + "-" + Long.toHexString(build);
    try {
      return loadFrom(cache(platform).resolve(folder), binaries);
    } catch (IOException | IllegalArgumentException e) {
      // The cache is read-only, full, or mounted noexec.
      Path temporary = Files.createTempDirectory("drumfactor-");
      temporary.toFile().deleteOnExit();
      for (Binary binary : binaries) {
        temporary.resolve(binary.name()).toFile().deleteOnExit();
      }
      return loadFrom(temporary, binaries);
    }
  }

  private static SymbolLookup loadFrom(Path directory, List<Binary> binaries) throws IOException {
    for (Binary dependency : binaries.subList(0, binaries.size() - 1)) {
      open(dependency.extractTo(directory));
    }
    return open(binaries.getLast().extractTo(directory));
  }

  @SuppressWarnings("restricted")
  private static SymbolLookup open(Path library) {
    try {
      return SymbolLookup.libraryLookup(library, Arena.global());
    } catch (IllegalArgumentException noReason) {
      try {
        // Only this way of loading tells the system's reason.
        System.load(library.toString());
      } catch (UnsatisfiedLinkError fault) {
        throw explained(String.valueOf(fault.getMessage()));
      }
      throw noReason;
    }
  }

  /** Another folder may mend anything but an old C library. */
  static RuntimeException explained(String reason) {
    return reason.contains("GLIBC_")
        ? new UnsupportedOperationException(
            "the bundled OpenBLAS needs glibc 2.35, which is newer than this system's; use the simd backend")
        : new IllegalArgumentException(reason);
  }

  private static Path cache(Platform platform) throws IOException {
    String chosen = Environment.get("drumfactor.cache", "DRUMFACTOR_CACHE");
    if (chosen != null) {
      return Path.of(chosen).toAbsolutePath();
    }
    String base =
        Environment.environment(
            platform.os().equals("windows") ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
    if (base != null && Path.of(base).isAbsolute()) {
      return Path.of(base, "drumfactor");
    }
    Path home = Path.of(System.getProperty("user.home", ""));
    if (!home.isAbsolute()) {
      throw new IOException("this user has no home folder");
    }
    return home.resolve(platform.os().equals("macosx") ? "Library/Caches" : ".cache", "drumfactor");
  }
}
