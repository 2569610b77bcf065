package io.drumfactor.engine.io.npy;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** An .npz that ships in the jar, beside a class. Each call reads only what it asks for. */
public record NpzResource(Class<?> owner, String name) {
  private interface Reading<T> {
    T from(NpyHeader header, NpyDecoder decoder, InputStream elements) throws IOException;
  }

  public float[] floats(String array) {
    return arrays(List.of(array)).getFirst().values();
  }

  /** Several at once, which is quicker than one by one. */
  public List<NpyArray> arrays(List<String> arrays) {
    return read(arrays, (header, decoder, in) -> new NpyArray(header.shape(), decoder.floats(in)));
  }

  public List<String> strings(String array) {
    return read(List.of(array), (header, decoder, in) -> decoder.strings(in)).getFirst();
  }

  private <T> List<T> read(List<String> arrays, Reading<T> reading) {
    InputStream resource = owner.getResourceAsStream(name);
    if (resource == null) {
      throw new IllegalStateException(name + " is missing from the engine's jar");
    }
    Map<Integer, T> found = new TreeMap<>();
    try (ZipInputStream zip = new ZipInputStream(new BufferedInputStream(resource))) {
      while (found.size() < arrays.size()) {
        ZipEntry entry = zip.getNextEntry();
        if (entry == null) {
          throw new IllegalStateException(name + " lacks one of " + arrays);
        }
        String array = entry.getName().replace(".npy", "");
        if (arrays.contains(array)) {
          Origin origin = new Origin(Path.of(name), array);
          NpyHeader header = NpyHeader.read(zip, Integer.MAX_VALUE, origin);
          found.put(
              arrays.indexOf(array), reading.from(header, new NpyDecoder(header, origin), zip));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return List.copyOf(found.values());
  }
}
