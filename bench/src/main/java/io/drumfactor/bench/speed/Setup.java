package io.drumfactor.bench.speed;

import io.drumfactor.kernels.product.Blocking;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;

/**
 * What else a time depends on, beside the {@link Machine}'s name. What is not known is {@link
 * Key#NONE}.
 *
 * @param model the CPU's own numbers, which tell apart cloud CPUs of one name
 */
record Setup(String model, String caches, String flags, String commit) {
  static final Setup UNKNOWN = new Setup(Key.NONE, Key.NONE, Key.NONE, Key.NONE);
  static final List<String> FIELDS = List.of("model", "caches", "flags", "commit");

  /** Those of x86, and then those of ARM. */
  private static final List<String> MODEL_KEYS =
      List.of("cpu family", "model", "CPU implementer", "CPU part");

  static Setup current() {
    return new Setup(
        modelIn(read(Path.of("/proc/cpuinfo"))),
        cachesIn(Path.of("/sys/devices/system/cpu/cpu0/cache")),
        currentFlags(),
        builtCommit());
  }

  /** A user's own block sizes count as a flag, even if the environment gave them. */
  private static String currentFlags() {
    List<String> flags = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    if (Blocking.ownRow() != null && System.getProperty(Blocking.PROPERTY) == null) {
      flags.add("-D" + Blocking.PROPERTY + "=" + Blocking.ownRow());
    }
    return String.join(" ", flags);
  }

  List<String> values() {
    return List.of(model, caches, flags, commit);
  }

  Setup withCommit(String other) {
    return new Setup(model, caches, flags, other);
  }

  static String modelIn(String cpuinfo) {
    StringJoiner model = new StringJoiner(" ").setEmptyValue(Key.NONE);
    for (String key : MODEL_KEYS) {
      cpuinfo
          .lines()
          .map(line -> line.split("\\s*:\\s*", 2))
          .filter(pair -> pair.length == 2 && pair[0].equals(key))
          .findFirst()
          .ifPresent(pair -> model.add(key.replaceFirst("(?i)cpu ", "") + " " + pair[1]));
    }
    return model.toString();
  }

  private static String cachesIn(Path folder) {
    StringJoiner caches = new StringJoiner(", ").setEmptyValue(Key.NONE);
    for (int index = 0; Files.isDirectory(folder.resolve("index" + index)); index++) {
      Path cache = folder.resolve("index" + index);
      if (!read(cache.resolve("type")).equals("Instruction")) {
        caches.add("L" + read(cache.resolve("level")) + " " + read(cache.resolve("size")));
      }
    }
    return caches.toString();
  }

  /** The text of one of Linux's files about itself, or nothing on another system. */
  static String read(Path file) {
    try {
      return Files.readString(file).strip();
    } catch (IOException absent) {
      return "";
    }
  }

  private static String builtCommit() {
    Properties build = new Properties();
    try (InputStream in = Setup.class.getResourceAsStream("/git.properties")) {
      if (in != null) {
        build.load(in);
      }
    } catch (IOException unreadable) {
      return Key.NONE;
    }
    return build.getProperty("git.commit.id.abbrev", Key.NONE)
        + (Boolean.parseBoolean(build.getProperty("git.dirty")) ? "-changed" : "");
  }
}
