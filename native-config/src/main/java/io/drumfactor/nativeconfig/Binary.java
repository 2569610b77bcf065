package io.drumfactor.nativeconfig;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;

/** One bundled library. Its checksum tells one build of it from another. */
record Binary(String name, URL source, long size, long checksum) {
  static Binary at(String name, URL source) throws IOException {
    if (source.openConnection() instanceof JarURLConnection jar) {
      ZipEntry entry = jar.getJarEntry();
      return new Binary(name, source, entry.getSize(), entry.getCrc());
    }
    try (CheckedInputStream in = new CheckedInputStream(source.openStream(), new CRC32())) {
      long size = in.transferTo(OutputStream.nullOutputStream());
      return new Binary(name, source, size, in.getChecksum().getValue());
    }
  }

  /** Copies the library unless it is there. The last step is a rename, so none sees half of it. */
  Path extractTo(Path directory) throws IOException {
    Path target = directory.resolve(name);
    if (isAt(target)) {
      return target;
    }
    Files.createDirectories(directory);
    Path partial = Files.createTempFile(directory, name, ".part");
    try {
      try (InputStream in = source.openStream();
          OutputStream out = Files.newOutputStream(partial)) {
        in.transferTo(out);
      }
      if (!isAt(target)) {
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      // Windows refuses to replace a library that a faster process has already loaded.
      if (!isAt(target)) {
        throw e;
      }
    } finally {
      Files.deleteIfExists(partial);
    }
    return target;
  }

  private boolean isAt(Path file) {
    return file.toFile().length() == size;
  }
}
