package io.drumfactor.engine.npy;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** An .npz that ships in the jar, beside a class. Each array is read when it is asked for. */
public record NpzResource(Class<?> owner, String name) {
  private interface Reading<T> {
    T from(NpyDecoder decoder, InputStream elements) throws IOException;
  }

  public float[] floats(String array) {
    return read(array, NpyDecoder::floats);
  }

  public List<String> strings(String array) {
    return read(array, NpyDecoder::strings);
  }

  private <T> T read(String array, Reading<T> reading) {
    InputStream resource = owner.getResourceAsStream(name);
    if (resource == null) {
      throw new IllegalStateException(name + " is missing from the engine's jar");
    }
    try (ZipInputStream zip = new ZipInputStream(new BufferedInputStream(resource))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().equals(array + ".npy")) {
          Source source = new Source(Path.of(name), array);
          NpyHeader header = NpyHeader.read(zip, Integer.MAX_VALUE, source);
          return reading.from(new NpyDecoder(header, source), zip);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    throw new IllegalStateException(name + " has no array named " + array);
  }
}
