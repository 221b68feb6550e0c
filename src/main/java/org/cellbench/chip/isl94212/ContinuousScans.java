package org.cellbench.chip.isl94212;

import static org.cellbench.chip.isl94212.Settings.SCAN;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.cellbench.bus.BusException;

/**
 * Holds continuous scanning for a moment. A device that scans by itself may ignore a commanded
 * scan, and count it all the same.
 */
final class ContinuousScans {
  private static final int ATTEMPTS = 3;

  private final DaisyChain stack;

  /** Those that have yet to be seen scanning again. */
  private final Set<Integer> paused = new TreeSet<>();

  ContinuousScans(DaisyChain stack) {
    this.stack = stack;
  }

  <T> T whilePaused(List<Integer> devices, DaisyChain.Work<T> work) throws BusException {
    List<Integer> scanning = scanning(devices);
    paused.addAll(scanning);
    try {
      stack.tell(scanning, Command.SCAN_INHIBIT);
      List<Integer> deaf = scanning(scanning);
      if (!deaf.isEmpty()) {
        throw Link.noisy(deaf.get(0));
      }
      if (!scanning.isEmpty()) {
        awaitOwnScan();
      }
      return work.run();
    } finally {
      resume();
    }
  }

  /** One that the chip began by itself must end first, or a commanded one would be dropped. */
  void awaitOwnScan() {
    stack.clock.sleep(Duration.ofNanos(1000L * Command.SCAN_ALL.busyMicros));
  }

  boolean isPaused(int device) {
    return paused.contains(device);
  }

  boolean anyPaused() {
    return !paused.isEmpty();
  }

  /** It has restarted, and is owed nothing. */
  void forget(int device) {
    paused.remove(device);
  }

  /** Of the devices that can be reached. It causes no traffic unless one is paused. */
  void resume() throws BusException {
    for (int attempt = 0; ; attempt++) {
      // One that returns no data can still be told.
      stack.tell(stack.reached().stream().filter(this::isPaused).toList(), Command.SCAN_CONTINUOUS);
      List<Integer> owed = stack.devices().stream().filter(this::isPaused).toList();
      List<Integer> resumed = scanning(owed);
      resumed.forEach(paused::remove);
      if (resumed.size() == owed.size()) {
        return;
      }
      if (attempt == ATTEMPTS) {
        int device = owed.stream().filter(this::isPaused).findFirst().orElseThrow();
        owed.forEach(paused::remove);
        throw new BusException(
            BusException.Kind.CHIP_FAILED,
            "Device %s did not go back to scanning continuously.".formatted(device),
            "Run `cellbench diagnose`, and write the profile again.");
      }
    }
  }

  private List<Integer> scanning(List<Integer> devices) throws BusException {
    stack.link.runCarefully(DaisyChain.reads(devices, List.of(SCAN)));
    return devices.stream().filter(device -> stack.mirror.isSet(device, SCAN)).toList();
  }
}
