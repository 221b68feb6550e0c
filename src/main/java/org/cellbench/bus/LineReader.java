package org.cellbench.bus;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Reads lines in bounded memory. It returns at a line's end without waiting for more. */
public final class LineReader {
  public static final int LONGEST = 65_536;

  private final Reader source;
  private final char[] buffer = new char[8192];
  private final StringBuilder line = new StringBuilder();
  private int at;
  private int end;
  private boolean afterReturn;

  public LineReader(Reader source) {
    this.source = source;
  }

  /**
   * The next line, or null at the end. One that is too long comes back at {@link #LONGEST} + 1
   * characters, and its rest is dropped.
   */
  public @Nullable String next() throws IOException {
    line.setLength(0);
    while (true) {
      if (at == end) {
        at = 0;
        end = Math.max(0, source.read(buffer));
        if (end == 0) {
          return line.isEmpty() ? null : line.toString();
        }
      }
      char next = buffer[at++];
      boolean secondHalf = afterReturn && next == '\n';
      afterReturn = next == '\r';
      if (next != '\n' && next != '\r') {
        if (line.length() <= LONGEST) {
          line.append(next);
        }
      } else if (!secondHalf) {
        return line.toString();
      }
    }
  }
}
