package io.drumfactor.engine;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message is one line, fit to show to whoever supplied it. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A fault in data that came from no file. */
  public BadInputException(String cause) {
    super(cause);
  }

  /** A fault in a file; the message names it. */
  public BadInputException(Path file, String cause) {
    this(file, cause, null);
  }

  /** A fault in a file, which another exception revealed. */
  public BadInputException(Path file, String cause, @Nullable Throwable origin) {
    super(file + ": " + cause, origin);
  }
}
