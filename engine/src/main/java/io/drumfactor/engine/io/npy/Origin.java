package io.drumfactor.engine.io.npy;

import io.drumfactor.engine.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.zip.ZipException;

/**
 * Where an array comes from, so that a fault can name it.
 *
 * @param member the array's name in an archive, or empty for the file itself
 */
public record Origin(Path file, String member) {
  /** The file's length. Refuses whatever is not a regular file with something in it. */
  public long fileBytes() {
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(file, BasicFileAttributes.class);
    } catch (IOException e) {
      throw unreadable(e);
    }
    if (!attributes.isRegularFile()) {
      throw fault(
          "is a " + (attributes.isDirectory() ? "folder" : "pipe or device") + ", not a file");
    }
    if (attributes.size() == 0) {
      throw fault("is empty");
    }
    return attributes.size();
  }

  public BadInputException fault(String cause) {
    return new BadInputException(file, subject() + cause);
  }

  public BadInputException unreadable(IOException origin) {
    return new BadInputException(file, subject() + inWords(origin), origin);
  }

  private String inWords(IOException origin) {
    if (origin instanceof NoSuchFileException) {
      return "no such file";
    }
    if (origin instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (origin instanceof EOFException) {
      return "is cut short";
    }
    if (origin instanceof ZipException) {
      return member.isEmpty() ? "is not an intact .npz archive" : "is damaged";
    }
    String reason = origin instanceof FileSystemException e ? e.getReason() : origin.getMessage();
    return "cannot be read: " + reason;
  }

  private String subject() {
    return member.isEmpty() ? "" : "array '" + member + "' ";
  }
}
