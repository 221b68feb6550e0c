package org.cellbench.cli.print;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * java.exe squeezes its arguments into the system's code page, where Ω becomes O. The environment
 * comes through whole, so cellbench.cmd puts a copy of the line there.
 */
public final class WindowsArguments {
  private WindowsArguments() {}

  public static String[] asTyped(String[] given) {
    return asTyped(given, System.getenv("CELLBENCH_ARGUMENTS"));
  }

  static String[] asTyped(String[] given, @Nullable String line) {
    if (line == null || line.chars().allMatch(c -> c < 0x80)) {
      return given;
    }
    return split(line).toArray(String[]::new);
  }

  /** By the rules of Microsoft's C library: backslashes are special only before a quote. */
  private static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean begun = false;
    boolean quoted = false;
    int backslashes = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '"') {
        word.setLength(word.length() - (backslashes + 1) / 2);
        if (backslashes % 2 == 1) {
          word.append(c);
        } else {
          quoted = !quoted;
        }
        begun = true;
      } else if (quoted || (c != ' ' && c != '\t')) {
        word.append(c);
        begun = true;
      } else if (begun) {
        words.add(word.toString());
        word.setLength(0);
        begun = false;
      }
      backslashes = c == '\\' ? backslashes + 1 : 0;
    }
    if (begun) {
      words.add(word.toString());
    }
    return words;
  }
}
