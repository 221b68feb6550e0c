package org.cellbench.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HexFormat;
import org.assertj.core.api.AbstractStringAssert;
import org.cellbench.bus.BusException;
import org.junit.jupiter.api.function.Executable;

/** Shorthand for the adapters' tests. */
public final class BusAssertions {
  private BusAssertions() {}

  /** Goes on with the failure's message. */
  public static AbstractStringAssert<?> assertFails(BusException.Kind kind, Executable action) {
    BusException failure = assertThrows(BusException.class, action);
    assertThat(failure.kind()).as(failure.getMessage()).isEqualTo(kind);
    return assertThat(failure.getMessage());
  }

  public static byte[] hex(String spaced) {
    return HexFormat.ofDelimiter(" ").parseHex(spaced);
  }
}
