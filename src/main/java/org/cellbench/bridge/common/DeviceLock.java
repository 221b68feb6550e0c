package org.cellbench.bridge.common;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cellbench.bus.BusException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second cellbench off a device that the system would let both open. The lock ends with the
 * process, so a kill leaves nothing to clean up.
 */
public final class DeviceLock implements AutoCloseable {
  // Closing a second channel on a file would drop this process's lock on it.
  private static final Set<String> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final String device;
  private @Nullable FileChannel file;
  private boolean released;

  private DeviceLock(String device) {
    this.device = device;
  }

  public static DeviceLock take(String device, String adapter) throws BusException {
    if (!HELD_HERE.add(device)) {
      throw Failures.held(adapter);
    }
    DeviceLock lock = new DeviceLock(device);
    if (lock.heldElsewhere()) {
      lock.close();
      throw Failures.held(adapter);
    }
    return lock;
  }

  private boolean heldElsewhere() {
    String name = "cellbench-%08x.lock".formatted(device.hashCode());
    try {
      Path path = Path.of(System.getProperty("java.io.tmpdir"), name);
      file = FileChannel.open(path, CREATE, WRITE, NOFOLLOW_LINKS);
      return file.tryLock() == null;
    } catch (IOException noLocking) {
      // Another user's leftover file or a read-only folder must not make the adapter unusable.
      return false;
    }
  }

  @Override
  public void close() {
    if (released) {
      return;
    }
    released = true;
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException ignored) {
      // The system drops the lock when the process ends.
    }
    HELD_HERE.remove(device);
  }
}
