package io.drumfactor.cli.output;

import io.drumfactor.engine.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A result that appears whole or not at all. It is written beside its place, and renamed into it.
 * An earlier result is first renamed aside, and put back by the next run if this one dies there.
 */
public final class ResultFolder implements Closeable {
  private final Path target;
  private final Path stage;
  private final Path aside;
  private final Hold lock;

  private ResultFolder(Path target, Hold lock) {
    this.target = target;
    this.lock = lock;
    stage = hidden(target, "new");
    aside = hidden(target, "old");
  }

  /** Takes sole charge of a result. Null if another process has it and we do not {@code wait}. */
  public static @Nullable ResultFolder claim(Path target, boolean wait) throws IOException {
    Path parent = Objects.requireNonNull(target.toAbsolutePath().getParent());
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    Hold lock = Hold.take(hidden(target, "lock"), wait);
    if (lock == null) {
      return null;
    }
    ResultFolder result = new ResultFolder(target, lock);
    try {
      result.tidy();
    } catch (IOException fault) {
      lock.close();
      throw fault;
    }
    return result;
  }

  /** A checksum stands for the name, which may already be as long as a name can be. */
  private static Path hidden(Path target, String role) {
    CRC32 checksum = new CRC32();
    String name = String.valueOf(target.getFileName());
    checksum.update(name.getBytes(StandardCharsets.UTF_8));
    return target.resolveSibling(
        ".drumfactor-"
            + Long.toHexString(checksum.getValue() << 32 | Integer.toUnsignedLong(name.hashCode()))
            + "."
            + role);
  }

  /** Where these files really are, for {@link #protect}. Missing ones are left out. */
  public static Set<Path> realPaths(Collection<Path> files) throws IOException {
    Set<Path> real = new HashSet<>();
    for (Path file : files) {
      if (Files.isRegularFile(file)) {
        real.add(file.toRealPath());
      }
    }
    return real;
  }

  /** Whether anything but an empty folder is in the result's place. */
  public boolean isTaken() throws IOException {
    return FileTree.exists(target)
        && !(FileTree.isFolder(target) && FileTree.entries(target).isEmpty());
  }

  public RunFile earlierRun() {
    return RunFile.read(target);
  }

  /** Refuses to go on if replacing the earlier result would take one of these real paths away. */
  public void protect(Set<Path> untouchable) throws IOException {
    if (!FileTree.exists(target)) {
      return;
    } else if (!FileTree.isFolder(target)) {
      throw new BadInputException(
          target + " is a file or link that drumfactor did not write; use another -o");
    }
    Set<String> ours = earlierRun().files();
    for (String name : FileTree.files(target)) {
      if (ours.contains(name) && untouchable.contains(target.toRealPath().resolve(name))) {
        throw new BadInputException(
            "--force would replace "
                + target.resolve(name)
                + ", which this run reads; copy it elsewhere, or use another -o");
      }
    }
  }

  /** The folder to write into. */
  public Path stage() throws IOException {
    return Files.createDirectories(stage);
  }

  /** Puts the result in its place, and returns the names of its files. */
  public List<String> commit() throws IOException {
    List<String> files = FileTree.files(stage);
    for (String name : files) {
      AtomicFile.flush(stage.resolve(name));
    }
    if (!lock.isHeld()) {
      throw new IOException("another process took it over, while this one stood still");
    }
    if (FileTree.exists(target)) {
      requireNoClash(files);
      Files.move(target, aside, StandardCopyOption.ATOMIC_MOVE);
    }
    Files.move(stage, target, StandardCopyOption.ATOMIC_MOVE);
    tidy();
    return files;
  }

  private void requireNoClash(List<String> files) throws IOException {
    Set<String> ours = earlierRun().files();
    for (String name : FileTree.files(target)) {
      if (!ours.contains(name)
          && (FileTree.exists(stage.resolve(name))
              || files.stream().anyMatch(file -> name.startsWith(file + "/")))) {
        throw new BadInputException(
            "--force would replace "
                + target.resolve(name)
                + ", which drumfactor did not write; move it, or use another -o");
      }
    }
  }

  /** Finishes or undoes whatever this run, or one that died, has left. */
  private void tidy() throws IOException {
    FileTree.delete(stage);
    if (FileTree.exists(aside) && !FileTree.exists(target)) {
      Files.move(aside, target, StandardCopyOption.ATOMIC_MOVE);
    } else if (FileTree.exists(aside)) {
      carryOver(aside, target, "", RunFile.read(aside).files());
      // Once renamed, what remains can be deleted in any order.
      Files.move(aside, stage, StandardCopyOption.ATOMIC_MOVE);
      FileTree.delete(stage);
    }
  }

  /** Moves the user's own files and folders from the earlier result into the new one. */
  private static void carryOver(Path from, Path to, String prefix, Set<String> ours)
      throws IOException {
    for (Path entry : FileTree.entries(from)) {
      String name = prefix + entry.getFileName();
      Path place = to.resolve(entry.getFileName());
      if (FileTree.isFolder(entry)
          && (FileTree.exists(place)
              || ours.stream().anyMatch(file -> file.startsWith(name + "/")))) {
        carryOver(entry, place, name + "/", ours);
      } else if (!ours.contains(name)) {
        Files.createDirectories(to);
        Files.move(entry, place);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      if (lock.isHeld()) {
        tidy();
      }
    }
  }
}
