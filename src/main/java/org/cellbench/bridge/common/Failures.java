package org.cellbench.bridge.common;

import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;

/** The failures that all adapters have in common, worded once. */
public final class Failures {
  private Failures() {}

  public static BusException unplugged(String adapter) {
    return new BusException(
        Kind.UNPLUGGED,
        "The %s is no longer there.".formatted(adapter),
        "Check its cable and plug it in again.");
  }

  public static BusException timeout(String adapter) {
    return new BusException(
        Kind.TIMEOUT,
        "The %s did not reply in time.".formatted(adapter),
        "Try again. If it stays silent, unplug it and plug it in again.");
  }

  public static BusException badReply(String adapter) {
    return new BusException(
        Kind.BAD_REPLY,
        "The %s sent a reply that makes no sense.".formatted(adapter),
        "Check its cable, and that no other program is using it.");
  }

  public static BusException held(String adapter) {
    return new BusException(
        Kind.HELD,
        "The %s is in use by another program.".formatted(adapter),
        "Close that program, or the other cellbench, and try again.");
  }

  /** At least one of the two lines is low when the bus should be idle. */
  public static BusException lineLow(boolean sdaHigh, boolean sclHigh) {
    if (!sdaHigh && !sclHigh) {
      return new BusException(
          Kind.LINE_STUCK,
          "SDA and SCL are both low.",
          "Check the pull-ups and the board's power. Pull-ups that the chip's RGO pin feeds are off"
              + " if it is powered down, has no supply or is damaged, or if RGO is shorted.");
    }
    return sclHigh
        ? new BusException(
            Kind.LINE_STUCK,
            "SDA is held low.",
            "Check its pull-up and look for a short to ground. A chip that was cut off in the"
                + " middle of a byte may need a power cycle.")
        : new BusException(
            Kind.LINE_STUCK,
            "SCL is held low.",
            "Check its pull-up and look for a short to ground.");
  }

  /** The bus stalled, and the adapter cannot say which line was to blame. */
  public static BusException busStalled(String adapter) {
    return new BusException(
        Kind.LINE_STUCK,
        "The %s could not finish a transfer: SDA or SCL was held low.".formatted(adapter),
        "Check the pull-ups and the board's power, and look for a short or a second controller.");
  }

  /** For a write that must not be repeated, on an adapter that retries by itself. */
  public static BusException doubtfulWrite(String adapter) {
    return new BusException(
        Kind.DATA_NACK,
        "A write failed at its first try, and the %s may have sent it again.".formatted(adapter),
        "Check the wires for noise and the bus for another controller, then write once more.");
  }

  /** A USB device that Linux lets only root open. */
  public static BusException needsUdevRule(String adapter, String rule) {
    return new BusException(
        Kind.NO_PERMISSION,
        "You may not open the %s.".formatted(adapter),
        "Put the line %s in /etc/udev/rules.d/70-cellbench.rules, then plug the adapter in again."
            .formatted(rule));
  }

  public static BusException missingLibrary(String library, String nextStep, Throwable cause) {
    return new BusException(
        Kind.UNSUPPORTED,
        "The %s library cannot be loaded on this computer.".formatted(library),
        nextStep,
        cause);
  }
}
