package io.drumfactor.engine.io.table;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Table;
import io.drumfactor.engine.io.npy.Npy;
import io.drumfactor.engine.io.npy.Origin;
import io.drumfactor.engine.io.text.Text;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file of any {@link Format}, gzipped or not. Its readers' faults come out with its name. */
public record TableFile(Path file) {
  private static final int GZIP_BUFFER = 1 << 16;

  /** Text is held as bytes, as a string and as lines, beside its numbers. */
  private static final int HEAP_PER_BYTE = 5;

  /** Null if it is none of them, or cannot be read and has another name. */
  public @Nullable Format format() {
    String name = String.valueOf(file.getFileName());
    try (InputStream in = Files.isRegularFile(file) ? open() : InputStream.nullInputStream()) {
      return Format.of(in.readNBytes(Format.HEAD_BYTES), name);
    } catch (IOException unreadable) {
      return Format.ofName(name);
    }
  }

  /** {@code variable} is empty unless it names one of several matrices. */
  public Contents read(String variable, Table.Names names) {
    Origin origin = new Origin(file, "");
    origin.fileBytes();
    Format format = format();
    if (format == null) {
      throw origin.fault("is not a matrix as .npy, .npz, CSV, Matrix Market or .mat");
    }
    try {
      return read(format, variable, names);
    } catch (ZipException | EOFException fault) {
      throw new BadInputException(file, "is damaged, or cut short", fault);
    } catch (IOException fault) {
      throw origin.unreadable(fault);
    } catch (BadInputException | IllegalArgumentException fault) {
      String message = String.valueOf(fault.getMessage());
      throw new BadInputException(file, message.replace(file + ": ", ""), fault);
    } catch (NoClassDefFoundError missing) {
      String library = format == Format.MAT ? "us.hebi.matlab.mat:mfl-core" : "io.jhdf:jhdf";
      throw new BadInputException(file, "needs " + library + " among the dependencies", missing);
    }
  }

  private Contents read(Format format, String variable, Table.Names names) throws IOException {
    return switch (format) {
      case NPY -> NumpyReader.matrix(isZipped() ? Npy.read(file, bytes()) : Npy.read(file));
      case NPZ -> NumpyReader.archive(file, variable);
      case MAT -> MatReader.read(bytes(), variable);
      case HDF5 -> HdfReader.read(file, isZipped() ? bytes() : null, variable);
      case TEXT -> new DelimitedReader(Text.decodeAny(file, bytes()), names).read();
      case WORKBOOK -> throw new BadInputException("is a workbook; save it as CSV");
      case MATRIX_MARKET -> {
        try (InputStream in = open()) {
          yield new MarketReader(in).read();
        }
      }
    };
  }

  private boolean isZipped() throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    }
  }

  private InputStream open() throws IOException {
    boolean zipped = isZipped();
    InputStream in = Files.newInputStream(file);
    try {
      return zipped ? new GZIPInputStream(in, GZIP_BUFFER) : in;
    } catch (IOException fault) {
      in.close();
      throw fault;
    }
  }

  private byte[] bytes() throws IOException {
    int most = (int) Math.min(Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE, 2_000_000_000);
    try (InputStream in = open()) {
      byte[] bytes = in.readNBytes(most);
      if (in.read() >= 0) {
        throw new BadInputException(
            "holds over " + (most >> 20) + " MB, too much to read; save it as .npy, or raise -Xmx");
      }
      return bytes;
    }
  }
}
