package org.cellbench.cli.print;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Function;
import com.sun.jna.WString;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Standard error for a Windows program that has no console. What nobody could read is kept, and
 * shown in the system's own message box, which also works when JavaFX does not.
 */
public final class UnseenErrors extends OutputStream {
  /** Set by the package's launcher for the Start menu. */
  public static final String PROPERTY = "cellbench.noConsole";

  private static final int MOST_BYTES = 4000;
  private static final int ERROR_ICON_IN_FRONT = 0x10010;
  private static final ByteArrayOutputStream UNSEEN = new ByteArrayOutputStream();

  private final FileOutputStream err = new FileOutputStream(FileDescriptor.err);

  UnseenErrors() {}

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      err.write(bytes, offset, length);
    } catch (IOException nobodyThere) {
      UNSEEN.write(bytes, offset, Math.min(length, Math.max(0, MOST_BYTES - UNSEEN.size())));
    }
  }

  /** Returns when the box is closed. A script that took the errors is not kept waiting. */
  public static void show() {
    String text = UNSEEN.toString(UTF_8).strip().replaceFirst("^error: ", "");
    if (!text.isEmpty()) {
      Function.getFunction("user32", "MessageBoxW", Function.ALT_CONVENTION)
          .invokeInt(
              new Object[] {
                null, new WString(text), new WString("cellbench"), ERROR_ICON_IN_FRONT
              });
    }
  }
}
