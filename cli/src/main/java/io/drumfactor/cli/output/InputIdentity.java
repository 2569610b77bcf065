package io.drumfactor.cli.output;

import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.InputChecks;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;

/**
 * Tells two inputs of one name apart, and still knows an input that has been moved.
 *
 * @param path absolute, or "-" for standard input
 * @param fingerprint the size, and a checksum of stretches from all over the file
 */
public record InputIdentity(String path, String fingerprint) {
  private static final String STANDARD_INPUT = "-";
  private static final int STRETCHES = 16;
  private static final int STRETCH_BYTES = 4096;

  public static InputIdentity of(Path file) {
    InputChecks.requireContent(file);
    try (FileChannel channel = FileChannel.open(file)) {
      CRC32 checksum = new CRC32();
      ByteBuffer stretch = ByteBuffer.allocate(STRETCH_BYTES);
      for (int i = 0; i < STRETCHES; i++) {
        channel.read(stretch.clear(), channel.size() / STRETCHES * i);
        checksum.update(stretch.flip());
      }
      return new InputIdentity(
          file.toAbsolutePath().normalize().toString(),
          channel.size() + "-" + Long.toHexString(checksum.getValue()));
    } catch (IOException fault) {
      throw new BadInputException(Messages.causeOf(fault));
    }
  }

  /** That of several tracks has all their paths, parted as in the PATH variable. */
  public static InputIdentity of(List<Path> tracks) {
    List<InputIdentity> each = tracks.stream().map(InputIdentity::of).toList();
    return new InputIdentity(
        String.join(File.pathSeparator, each.stream().map(InputIdentity::path).toList()),
        String.join("+", each.stream().map(InputIdentity::fingerprint).sorted().toList()));
  }

  public InputIdentity fromStandardInput() {
    return new InputIdentity(STANDARD_INPUT, fingerprint);
  }

  public boolean matches(InputIdentity other) {
    return (path.equals(other.path) && !path.equals(STANDARD_INPUT))
        || fingerprint.equals(other.fingerprint);
  }
}
