package org.cellbench.bridge.common;

import static org.cellbench.bridge.BusAssertions.assertFails;

import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.junit.jupiter.api.Test;

class DeviceLockTest {
  @Test
  void aDeviceHasOneUserAtATime() throws BusException {
    DeviceLock first = DeviceLock.take("test device", "adapter");
    assertFails(Kind.HELD, () -> DeviceLock.take("test device", "adapter"));
    first.close();

    DeviceLock second = DeviceLock.take("test device", "adapter");
    first.close();
    assertFails(Kind.HELD, () -> DeviceLock.take("test device", "adapter"));
    second.close();
  }
}
