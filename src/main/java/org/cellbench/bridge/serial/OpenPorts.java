package org.cellbench.bridge.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cellbench.bridge.common.Deadline;
import org.cellbench.bus.Clock;

/**
 * The ports that this process has open. jSerialComm closes every port as soon as the program starts
 * to exit, which after Ctrl-C is just when a chip is being handed back. This makes it wait while an
 * open port is still in use.
 */
final class OpenPorts {
  private static final Duration IDLE = Duration.ofSeconds(3);
  private static final Duration LIMIT = Duration.ofSeconds(30);
  private static final Duration POLL = Duration.ofMillis(10);

  private static final Set<SerialPort> OPEN = ConcurrentHashMap.newKeySet();
  private static final AtomicBoolean INSTALLED = new AtomicBoolean();
  private static final AtomicBoolean USED = new AtomicBoolean();

  private OpenPorts() {}

  static void opened(SerialPort port) {
    OPEN.add(port);
    if (!INSTALLED.getAndSet(true)) {
      SerialPort.addShutdownHook(new Thread(OpenPorts::awaitIdle, "serial-exit"));
    }
  }

  static boolean includes(SerialPort port) {
    return OPEN.stream()
        .anyMatch(open -> open.getSystemPortPath().equals(port.getSystemPortPath()));
  }

  static void used() {
    USED.set(true);
  }

  static void closed(SerialPort port) {
    OPEN.remove(port);
  }

  private static void awaitIdle() {
    Deadline limit = new Deadline(Clock.SYSTEM, LIMIT);
    Deadline idle = new Deadline(Clock.SYSTEM, IDLE);
    while (!OPEN.isEmpty() && !idle.passed() && !limit.passed()) {
      Clock.SYSTEM.sleep(POLL);
      if (USED.getAndSet(false)) {
        idle = new Deadline(Clock.SYSTEM, IDLE);
      }
    }
  }
}
