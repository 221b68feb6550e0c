package org.cellbench.units;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Something typed or loaded cannot be used. The message names the cause and the next step. */
public final class InputException extends Exception {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same problem with its place in front: a file, a line or a setting. */
  public InputException at(String place) {
    return new InputException(place + ": " + getMessage(), this);
  }

  /** Puts a failed file operation into plain words; {@code action} is a verb such as "read". */
  public static InputException ofFile(String action, Path file, IOException cause) {
    boolean windows = file.getFileSystem().getSeparator().equals("\\");
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file or folder. Check the path.";
    } else if (cause instanceof AccessDeniedException) {
      // Windows says the same of a folder, and of a file that is open elsewhere.
      reason =
          !windows
              ? "permission is denied. Check who owns it, or choose another place."
              : Files.isDirectory(file)
                  ? "it is a folder, or permission is denied. Name a file, or choose another place."
                  : "another program has it open, or permission is denied. Close that program (a"
                      + " spreadsheet, a sync tool), or choose another place.";
    } else if (Files.isDirectory(file)) {
      reason = "it is a folder. Name a file.";
    } else {
      String detail =
          cause instanceof FileSystemException failure && failure.getReason() != null
              ? failure.getReason()
              : cause.getMessage();
      reason =
          String.valueOf(detail).replaceFirst("[.\\s]+$", "")
              + (windows
                  ? ". Close any program that has it open, check the free space, and try again."
                  : ". Check the path and the free space, then try again.");
    }
    return new InputException("Cannot %s %s: %s".formatted(action, file, reason), cause);
  }
}
