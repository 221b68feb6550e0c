package org.cellbench.bridge.hid;

import com.sun.jna.Platform;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;

/** Makes every hidapi call from one thread that never ends; macOS crashes otherwise. */
final class HidThread {
  private static final int LIMIT_SECONDS = 10;
  private static final Executor THREAD =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "hid");
            thread.setDaemon(true);
            return thread;
          });

  private HidThread() {}

  /**
   * An interrupt does not end the wait, so that a cancelled job can still hand its chip back. A
   * call that times out while it is queued is never made.
   */
  static <T> T call(String adapter, Supplier<T> work) throws BusException {
    try {
      return CompletableFuture.supplyAsync(work, THREAD)
          .orTimeout(LIMIT_SECONDS, TimeUnit.SECONDS)
          .join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof TimeoutException) {
        throw Failures.timeout(adapter);
      }
      if (failure.getCause() instanceof LinkageError missing) {
        throw Failures.missingLibrary(
            "hidapi",
            Platform.isLinux()
                ? "Install libudev1 (Fedora: systemd-libs); glibc 2.33 or later is needed too."
                : "Let programs run from the temporary folder, where it is unpacked.",
            missing);
      }
      throw failure;
    }
  }
}
