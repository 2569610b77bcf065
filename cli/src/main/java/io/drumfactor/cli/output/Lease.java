package io.drumfactor.cli.output;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A hold on a name where the file system has no locks: a file that only one process can create. Its
 * owner keeps touching it, so one that has not been touched for long was left by a dead process.
 */
final class Lease implements Hold {
  private static final Duration BEAT = Duration.ofSeconds(5);

  /** Longer than hosts' clocks differ, and than NFS caches a file's time. */
  private static final Duration LIFE = Duration.ofMinutes(3);

  private static final Duration POLL = Duration.ofMillis(200);

  /** Where process ids mean the same: one boot of one host, and one container in it. */
  private static final String PROCESSES = processes();

  private final Path file;
  private final String owner;
  private final Thread heart;

  private Lease(Path file, String owner) {
    this.file = file;
    this.owner = owner;
    heart = Thread.ofPlatform().daemon().name("drumfactor-lease").start(() -> beat(file));
  }

  /** Null if another process has it and we do not {@code wait}. */
  static @Nullable Lease take(Path file, boolean wait) throws IOException {
    String owner = PROCESSES + " " + ProcessHandle.current().pid() + " " + UUID.randomUUID();
    while (!create(file, owner)) {
      if (!clearIfAbandoned(file)) {
        if (!wait) {
          return null;
        }
        pause(POLL);
      }
    }
    return new Lease(file, owner);
  }

  private static boolean create(Path file, String content) throws IOException {
    try {
      Files.writeString(file, content, StandardOpenOption.CREATE_NEW);
      return true;
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
  }

  /** Tells whether it is worth trying again at once. */
  private static boolean clearIfAbandoned(Path file) throws IOException {
    Path guard = file.resolveSibling(file.getFileName() + ".clearing");
    try {
      if (!isAbandoned(file)) {
        return false;
      } else if (!create(guard, "")) {
        return isOld(guard) && Files.deleteIfExists(guard);
      }
      // One process at a time looks again, or it could clear the lease that another has just taken.
      try {
        return isAbandoned(file) && Files.deleteIfExists(file);
      } finally {
        Files.deleteIfExists(guard);
      }
    } catch (NoSuchFileException released) {
      return true;
    }
  }

  private static boolean isAbandoned(Path file) throws IOException {
    List<String> owner = List.of(Files.readString(file).split(" "));
    boolean local =
        owner.size() == 3
            && owner.getFirst().equals(PROCESSES)
            && owner.get(1).matches("\\d{1,18}");
    return isOld(file) || (local && ProcessHandle.of(Long.parseLong(owner.get(1))).isEmpty());
  }

  private static boolean isOld(Path file) throws IOException {
    return Files.getLastModifiedTime(file).toInstant().plus(LIFE).isBefore(Instant.now());
  }

  private static String processes() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip()
          + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
    } catch (IOException | UnsupportedOperationException notLinux) {
      return UUID.randomUUID().toString();
    }
  }

  private static void beat(Path file) {
    while (!Thread.currentThread().isInterrupted()) {
      try {
        pause(BEAT);
        Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
      } catch (IOException missed) {
        // The next beat may get through, and an interrupt ends the loop.
      }
    }
  }

  private static void pause(Duration time) throws InterruptedIOException {
    try {
      Thread.sleep(time);
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for another process");
    }
  }

  @Override
  public boolean isHeld() throws IOException {
    return Files.exists(file) && Files.readString(file).equals(owner);
  }

  @Override
  public void close() throws IOException {
    heart.interrupt();
    if (isHeld()) {
      Files.delete(file);
    }
  }
}
