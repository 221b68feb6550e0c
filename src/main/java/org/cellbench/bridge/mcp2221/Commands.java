package org.cellbench.bridge.mcp2221;

import java.time.Duration;
import java.util.Arrays;
import org.cellbench.bridge.common.Bytes;
import org.cellbench.bridge.common.Deadline;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bridge.hid.HidLink;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;

/** Pairs each command with its own reply, although reports carry no sequence number. */
final class Commands {
  static final int STATUS = 0x10;
  static final int GET_SRAM = 0x61;

  private static final Duration REPLY_TIME = Duration.ofSeconds(1);
  private static final Duration QUIET_TIME = Duration.ofMillis(10);
  private static final int MAX_STALE_REPORTS = 64;

  private final HidLink link;
  private final Clock clock;
  private boolean inStep;

  Commands(HidLink link, Clock clock) {
    this.link = link;
    this.clock = clock;
  }

  Report send(int... command) throws BusException {
    return send(Bytes.of(command));
  }

  Report send(byte[] command) throws BusException {
    if (!inStep) {
      resync();
    }
    inStep = false;
    link.write(0, Arrays.copyOf(command, HidLink.REPORT_SIZE));
    byte[] reply = link.read(REPLY_TIME);
    if (reply.length < HidLink.REPORT_SIZE) {
      throw Failures.timeout(Mcp2221.NAME);
    }
    if (reply[0] != command[0]) {
      throw Failures.badReply(Mcp2221.NAME);
    }
    inStep = true;
    return new Report(reply);
  }

  /** Replies come in order, so everything up to the echo of a harmless marker is stale. */
  void resync() throws BusException {
    link.write(0, Arrays.copyOf(Bytes.of(GET_SRAM), HidLink.REPORT_SIZE));
    Deadline deadline = new Deadline(clock, REPLY_TIME);
    boolean markerSeen = false;
    for (int i = 0; i < MAX_STALE_REPORTS; i++) {
      byte[] report = link.read(markerSeen ? QUIET_TIME : deadline.left());
      if (report.length == 0) {
        if (!markerSeen) {
          throw Failures.timeout(Mcp2221.NAME);
        }
        inStep = true;
        return;
      }
      markerSeen = report[0] == GET_SRAM;
    }
    throw Failures.held(Mcp2221.NAME);
  }
}
