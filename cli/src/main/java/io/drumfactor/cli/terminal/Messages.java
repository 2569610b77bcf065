package io.drumfactor.cli.terminal;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Objects;

/** Wording shared by all commands. */
public final class Messages {
  private Messages() {}

  /** Prints one line, whatever a file's name or content has put into it. */
  public static void complain(PrintWriter err, String message) {
    err.println("drumfactor: " + printable(Flags.in(message)));
  }

  /** Without the control characters that would break a line or drive the terminal. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text);
    for (int i = 0; i < safe.length(); i++) {
      if (Character.isISOControl(safe.charAt(i))) {
        safe.setCharAt(i, ' ');
      }
    }
    return safe.toString();
  }

  /** The message, with the file before it unless it is there already. */
  public static String naming(Path file, String message) {
    return message.startsWith(file + ": ") ? message : file + ": " + message;
  }

  /** What went wrong, in words for a user. */
  public static String causeOf(Throwable fault) {
    if (fault instanceof UncheckedIOException unchecked) {
      return causeOf(Objects.requireNonNull(unchecked.getCause()));
    } else if (isForLackOfMemory(fault)) {
      return "out of memory; take a smaller input, or raise -Xmx in DRUMFACTOR_OPTS";
    } else if (fault instanceof FileSystemException failure && failure.getReason() == null) {
      return failure.getFile() + ": " + reasonOf(failure);
    } else if (fault instanceof BadInputException
        || fault instanceof IOException
        || fault instanceof IllegalArgumentException
        || fault instanceof UnsupportedOperationException) {
      return String.valueOf(fault.getMessage());
    }
    StackTraceElement[] trace = fault.getStackTrace();
    return "a bug in drumfactor, please report it: "
        + fault
        + (trace.length > 0 ? " in " + trace[0] : "");
  }

  /** A class that ran out of memory as it was loaded tells its later users so only in words. */
  private static boolean isForLackOfMemory(Throwable fault) {
    // One error that is thrown twice cannot suppress itself, and comes as the cause of another.
    return fault instanceof OutOfMemoryError
        || fault.getCause() instanceof OutOfMemoryError
        || (fault instanceof LinkageError
            && String.valueOf(fault.getCause()).contains(OutOfMemoryError.class.getName()));
  }

  private static String reasonOf(FileSystemException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof NotDirectoryException) {
      return "is not a folder";
    }
    return "is in the way";
  }

  /** Such as "1 hit" or "2 hits". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** The same in every locale. */
  public static String decimal(double value, int places) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString()
        : Double.toString(value);
  }

  /** The text, and spaces up to the width. */
  public static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
