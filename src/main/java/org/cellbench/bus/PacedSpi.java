package org.cellbench.bus;

import java.time.Duration;
import java.util.List;

/**
 * SPI in mode 0 for a target that wants a chip select around every byte, and that may pace its
 * replies with an active-low DATA READY line. The adapter runs a whole batch by itself, because the
 * target gives up on a frame long before a USB round trip ends.
 */
public interface PacedSpi {
  /**
   * A command and its reply.
   *
   * @param timeout for the whole reply
   * @param pause the least time from the end of this request to the start of the next
   */
  @SuppressWarnings("ArrayRecordComponent") // Only read, and never compared.
  record Request(byte[] command, int replyLength, Duration timeout, Duration pause) {}

  /**
   * Half duplex: sends each command, then takes each byte of its reply once DATA READY is low. The
   * batch ends after a reply that comes short, and before a command that finds DATA READY low.
   *
   * @return a reply for each command that was sent
   */
  List<byte[]> request(List<Request> batch) throws BusException;

  /** Takes whatever the target has to say, until DATA READY is high after this much quiet. */
  byte[] drain(Duration quiet) throws BusException;

  /** Full duplex, without DATA READY: returns the bytes that came in as each frame went out. */
  List<byte[]> exchange(List<byte[]> frames) throws BusException;
}
