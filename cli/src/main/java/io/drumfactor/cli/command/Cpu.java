package io.drumfactor.cli.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** This machine's processor. */
public final class Cpu {
  private Cpu() {}

  /** The name that the system gives it, or else its architecture. */
  public static String name() {
    String fallback =
        Objects.requireNonNullElse(
            System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch"));
    try {
      if (System.getProperty("os.name").startsWith("Mac")) {
        Process sysctl =
            new ProcessBuilder("/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string").start();
        return new String(sysctl.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      }
      for (String line : Files.readAllLines(Path.of("/proc/cpuinfo"))) {
        if (line.startsWith("model name")) {
          return line.substring(line.indexOf(':') + 1).strip();
        }
      }
      return fallback;
    } catch (IOException unknown) {
      return fallback;
    }
  }
}
