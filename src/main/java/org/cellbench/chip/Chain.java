package org.cellbench.chip;

import org.cellbench.bus.BusException;

/**
 * The links between the devices of a daisy chain. A driver that has one also keeps these promises:
 *
 * <ul>
 *   <li>Its chip states {@link Chip#mostDevices}, and lists {@link #EXPECTED} in {@link
 *       Chip#uriOptions}.
 *   <li>{@link Chip#connect} succeeds whenever one device answers, also below a break.
 *   <li>{@link Driver#read} and {@link Driver#poll} return exactly the devices of {@link #survey}.
 *       When they meet a break they locate it, and return the devices below it. While it lasts,
 *       polling looks about once a second whether it has been mended. They throw only when no
 *       device answers. If the last device reports the break and returns no data, {@code poll}
 *       withholds its readings, and {@code read} leaves it out, or throws if it is the first.
 *   <li>{@link Driver#write} takes an image for each of those devices, and leaves alone a device
 *       that holds its image already.
 * </ul>
 */
public interface Chain {
  /** The URI option that says how many devices there should be. */
  String EXPECTED = "devices";

  /** Whether it sleeps, and so forgets its settings and any run, once the connection closes. */
  default boolean sleepsWhenLeft() {
    return false;
  }

  /** What the traffic so far has shown. It causes none, and is asked for after every poll. */
  ChainSurvey survey();

  /**
   * Wakes and addresses the chain afresh, and locates any break. Devices that kept their power keep
   * their settings, and the counts of link errors go on. Balancing may stop.
   *
   * @throws BusException if no device answers
   */
  ChainSurvey identify() throws BusException;
}
