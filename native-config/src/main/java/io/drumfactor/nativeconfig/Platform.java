package io.drumfactor.nativeconfig;

import java.util.List;

/**
 * An operating system and an architecture, in bytedeco's words.
 *
 * @param os such as {@code linux}, {@code macosx} or {@code windows}
 * @param arch such as {@code x86_64} or {@code arm64}
 */
record Platform(String os, String arch) {
  static Platform current() {
    return of(System.getProperty("os.name", ""), System.getProperty("os.arch", ""));
  }

  static Platform of(String osName, String osArch) {
    String os = osName;
    if (osName.startsWith("Linux")) {
      os = "linux";
    } else if (osName.startsWith("Mac")) {
      os = "macosx";
    } else if (osName.startsWith("Windows")) {
      os = "windows";
    }
    String arch =
        switch (osArch) {
          case "amd64" -> "x86_64";
          case "aarch64" -> "arm64";
          default -> osArch;
        };
    return new Platform(os, arch);
  }

  String classifier() {
    return os + "-" + arch;
  }

  /** OpenBLAS comes last, and each library after those that it links to. */
  List<String> librariesInLoadOrder() {
    return switch (classifier()) {
      case "linux-x86_64" ->
          List.of("libgcc_s.so.1", "libquadmath.so.0", "libgfortran.so.5", "libopenblas.so.0");
      case "linux-arm64" -> List.of("libgcc_s.so.1", "libgfortran.so.5", "libopenblas.so.0");
      case "macosx-x86_64" ->
          List.of(
              "libgcc_s.1.1.dylib",
              "libquadmath.0.dylib",
              "libgfortran.5.dylib",
              "libopenblas.0.dylib");
      // These two builds link to the system's libraries alone.
      case "macosx-arm64" -> List.of("libopenblas.0.dylib");
      case "windows-x86_64" -> List.of("libopenblas.dll");
      default ->
          throw new UnsupportedOperationException(
              "no OpenBLAS is bundled for " + classifier() + "; use the simd or scalar backend");
    };
  }
}
