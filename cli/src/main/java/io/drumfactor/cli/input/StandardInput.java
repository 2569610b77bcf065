package io.drumfactor.cli.input;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Standard input as a temporary file, since a recording is read several times and out of order. */
public final class StandardInput implements Closeable {
  /** What stands for it among the inputs. */
  public static final Path DASH = Path.of("-");

  /** What its result is named after. */
  static final Path NAME = Path.of("stdin");

  private final FileChannel channel;
  private final Path file;

  /** On Linux it loses its name at once, so that not even a kill leaves it behind. */
  public StandardInput() throws IOException {
    Path named = Files.createTempFile("drumfactor-", "").toRealPath();
    // For an interrupt.
    named.toFile().deleteOnExit();
    channel = FileChannel.open(named, StandardOpenOption.WRITE);
    file = descriptorOf(named).orElse(named);
    if (!file.equals(named)) {
      Files.delete(named);
    }
  }

  private static Optional<Path> descriptorOf(Path open) throws IOException {
    Path descriptors = Path.of("/proc", Long.toString(ProcessHandle.current().pid()), "fd");
    return Files.isDirectory(descriptors)
        ? Folders.list(descriptors, link -> leadsTo(link, open)).stream().findFirst()
        : Optional.empty();
  }

  private static boolean leadsTo(Path link, Path target) {
    try {
      return Files.readSymbolicLink(link).equals(target);
    } catch (IOException closed) {
      return false;
    }
  }

  public Path file() {
    return file;
  }

  public void save() throws IOException {
    System.in.transferTo(Channels.newOutputStream(channel));
  }

  @Override
  public void close() throws IOException {
    channel.close();
    if (!file.startsWith("/proc")) {
      Files.deleteIfExists(file);
    }
  }
}
