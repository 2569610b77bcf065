package io.drumfactor.engine.io.npy;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Reads the archives that {@code numpy.savez} and {@code savez_compressed} write.
 *
 * <p>A missing, damaged or oversized array is a {@link BadInputException} that names it.
 */
public final class NpzReader implements AutoCloseable {
  /** Deflate cannot shrink anything further than this. */
  private static final int MAX_DEFLATE_RATIO = 1032;

  /** Above this, a compressed array must prove its length before memory is set aside for it. */
  private static final int TRUSTED_BYTES = 16 << 20;

  private final Path file;
  private final long fileBytes;
  private final ZipFile zip;

  private NpzReader(Path file, long fileBytes, ZipFile zip) {
    this.file = file;
    this.fileBytes = fileBytes;
    this.zip = zip;
  }

  /** Opens an archive, and reads only its table of contents. */
  public static NpzReader open(Path file) {
    Origin origin = new Origin(file, "");
    long fileBytes = origin.fileBytes();
    if (!Files.isReadable(file)) {
      throw origin.fault("permission denied");
    }
    try {
      return new NpzReader(file, fileBytes, new ZipFile(file.toFile()));
    } catch (IOException e) {
      throw origin.unreadable(e);
    }
  }

  /** Whether there is an array of this name, which is given without ".npy". */
  public boolean has(String name) {
    return zip.getEntry(name + ".npy") != null;
  }

  /** The length of each axis, from the header alone. */
  public int[] shape(String name) {
    try (Member member = new Member(name)) {
      return member.readHeader().shape();
    } catch (IOException e) {
      throw new Origin(file, name).unreadable(e);
    }
  }

  /** The same, but no axes for an array of anything but real numbers. */
  public int[] shapeOfNumbers(String name) {
    try (Member member = new Member(name)) {
      NpyHeader header = member.readHeader();
      return header.dtype().isText() ? new int[0] : header.shape();
    } catch (IOException e) {
      throw new Origin(file, name).unreadable(e);
    } catch (BadInputException otherKind) {
      return new int[0];
    }
  }

  /** Those of all its arrays. */
  public List<String> names() {
    return zip.stream()
        .map(ZipEntry::getName)
        .filter(name -> name.endsWith(".npy"))
        .map(name -> name.substring(0, name.length() - ".npy".length()))
        .toList();
  }

  /** Any array of real numbers as float32. NaN and infinities are passed on. */
  public NpyArray floats(String name) {
    return new NpyArray(
        shape(name),
        read(name, decoder -> decoder.requireNumbers(Float.BYTES), NpyDecoder::floats));
  }

  /** Any array of real numbers as float64, flattened in C order. A scalar gives one element. */
  public double[] doubles(String name) {
    return read(name, decoder -> decoder.requireNumbers(Double.BYTES), NpyDecoder::doubles);
  }

  /** An array of whole numbers, in the same way. */
  public int[] ints(String name) {
    return read(name, decoder -> decoder.requireNumbers(Integer.BYTES), NpyDecoder::ints);
  }

  /** An array of strings, flattened in C order. */
  public List<String> strings(String name) {
    return read(name, NpyDecoder::requireText, NpyDecoder::strings);
  }

  private interface Decoding<T> {
    T apply(NpyDecoder decoder, InputStream in) throws IOException;
  }

  /** The {@code check} comes before a compressed array is inflated to prove its length. */
  private <T> T read(String name, Consumer<NpyDecoder> check, Decoding<T> decoding) {
    try (Member member = new Member(name)) {
      NpyDecoder decoder = new NpyDecoder(member.readHeader(), member.origin);
      check.accept(decoder);
      T values = decoding.apply(decoder, member.elements());
      member.verifyChecksum();
      return values;
    } catch (IOException e) {
      throw new Origin(file, name).unreadable(e);
    }
  }

  @Override
  public void close() {
    try {
      zip.close();
    } catch (IOException e) {
      throw new Origin(file, "").unreadable(e);
    }
  }

  /** One pass over an entry. {@link ZipFile} itself checks neither its size nor its checksum. */
  private final class Member implements AutoCloseable {
    private final Origin origin;
    private final ZipEntry entry;
    private final CheckedInputStream in;

    Member(String name) throws IOException {
      ZipEntry found = zip.getEntry(name + ".npy");
      if (found == null) {
        throw new BadInputException(file, "has no array named '" + name + "'");
      }
      entry = found;
      origin = new Origin(file, name);
      long storedBytes = entry.getCompressedSize();
      long ratio = isCompressed() ? MAX_DEFLATE_RATIO : 1;
      if (storedBytes > fileBytes || entry.getSize() > storedBytes * ratio) {
        throw origin.fault("is damaged: it claims more bytes than the archive can hold");
      }
      in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
    }

    NpyHeader readHeader() throws IOException {
      NpyHeader header = NpyHeader.read(in, entry.getSize(), origin);
      if (header.totalBytes() != entry.getSize()) {
        throw origin.fault("is damaged: it is longer than its shape needs");
      }
      return header;
    }

    InputStream elements() throws IOException {
      if (isCompressed() && entry.getSize() > TRUSTED_BYTES) {
        try (InputStream trial = zip.getInputStream(entry)) {
          trial.skipNBytes(entry.getSize());
        }
      }
      return in;
    }

    void verifyChecksum() {
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw origin.fault("is damaged: its checksum does not match");
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }

    private boolean isCompressed() {
      return entry.getMethod() != ZipEntry.STORED;
    }
  }
}
