package io.drumfactor.nativeconfig;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Names a kind of CPU as the crossover table does, so that a benchmark can write its rows. */
public final class CpuKind {
  private static final String ARCH_AND_VENDOR = archAndVendor(Platform.current());

  private CpuKind() {}

  /** This CPU's architecture, vendor and the given vector width, such as {@code x86_64-amd-512}. */
  public static String of(int vectorBits) {
    return ARCH_AND_VENDOR + "-" + vectorBits;
  }

  private static String archAndVendor(Platform platform) {
    String vendor =
        switch (platform.os()) {
          case "macosx" -> platform.arch().equals("arm64") ? "apple" : "intel";
          case "windows" -> vendorIn(System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", ""));
          default -> vendorIn(startOfCpuInfo());
        };
    return platform.arch() + "-" + vendor;
  }

  /** The vendor named in Linux's cpuinfo or in Windows's processor identifier. */
  static String vendorIn(String text) {
    if (text.contains("AuthenticAMD")) {
      return "amd";
    }
    if (text.contains("GenuineIntel")) {
      return "intel";
    }
    String key = "CPU implementer\t: 0x";
    int code = text.indexOf(key) + key.length();
    if (code < key.length() || code + 2 > text.length()) {
      return "unknown";
    }
    return switch (text.substring(code, code + 2)) {
      case "41" -> "arm";
      case "46" -> "fujitsu";
      case "48" -> "hisilicon";
      case "4e" -> "nvidia";
      case "51" -> "qualcomm";
      case "61" -> "apple";
      case "c0" -> "ampere";
      default -> "unknown";
    };
  }

  /** The first core is enough, and the whole file is slow to read where there are many. */
  private static String startOfCpuInfo() {
    try (InputStream in = new FileInputStream("/proc/cpuinfo")) {
      return new String(in.readNBytes(2048), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }
}
