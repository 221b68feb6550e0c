package org.cellbench.register;

import java.util.Optional;

/**
 * The code for a typed value.
 *
 * @param caveat why the chip will hold something other than what was asked, if that matters
 */
public record Encoded(int code, Optional<String> caveat) {
  public static Encoded exactly(int code) {
    return new Encoded(code, Optional.empty());
  }

  public static Encoded withCaveat(int code, String caveat) {
    return new Encoded(code, Optional.of(caveat));
  }
}
