package org.cellbench.bridge.hid;

import static org.cellbench.bridge.BusAssertions.assertFails;

import org.cellbench.bus.BusException.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;

class HidThreadTest {
  @Test
  void aLibraryThatDoesNotLoadIsNotAnError() {
    assertFails(
            Kind.UNSUPPORTED,
            () ->
                HidThread.call(
                    "CP2112",
                    () -> {
                      throw new UnsatisfiedLinkError("libudev.so.1");
                    }))
        .contains("hidapi", OS.LINUX.isCurrentOs() ? "libudev1" : "temporary folder");
  }
}
