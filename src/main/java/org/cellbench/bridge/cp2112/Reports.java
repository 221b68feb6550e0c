package org.cellbench.bridge.cp2112;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import org.cellbench.bridge.common.Bytes;
import org.cellbench.bridge.common.Deadline;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bridge.hid.HidLink;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;

/** Pairs each request with its own reply, although reports carry no sequence number. */
final class Reports {
  static final int BUSY = 1;
  static final int DONE = 2;
  static final int FAILED = 3;

  private static final int FETCH = 0x12;
  private static final int DATA = 0x13;
  private static final int ASK_STATUS = 0x15;
  private static final int STATUS = 0x16;
  private static final int CANCEL = 0x17;

  private static final Duration REPLY_TIME = Duration.ofSeconds(1);
  private static final Duration QUIET_TIME = Duration.ofMillis(10);
  private static final int MAX_STALE_REPORTS = 64;

  record Status(int state, int detail, int retries, int received) {}

  private final HidLink link;
  private final Clock clock;
  private boolean inStep;

  /** Requests for the status whose replies have not come. */
  private int owed;

  Reports(HidLink link, Clock clock) {
    this.link = link;
    this.clock = clock;
  }

  /** Starts a transfer. Unless {@link #end} follows, the next one first clears up after it. */
  void begin(int id, byte[] head, byte[] data) throws BusException {
    if (!inStep) {
      resync();
    }
    inStep = false;
    send(id, ByteBuffer.allocate(head.length + data.length).put(head).put(data).array());
  }

  void end() {
    inStep = true;
  }

  Status status() throws BusException {
    askStatus();
    ByteBuffer report = ByteBuffer.wrap(next(STATUS));
    return new Status(
        report.get(1), report.get(2), report.getShort(3) & 0xFFFF, report.getShort(5) & 0xFFFF);
  }

  byte[] fetch(int length) throws BusException {
    ByteBuffer data = ByteBuffer.allocate(length);
    while (data.hasRemaining()) {
      send(FETCH, Bytes.of(0, data.remaining()));
      byte[] report = next(DATA);
      int count = report[2] & 0xFF;
      if ((report[1] & 0xFF) > DONE || count > data.remaining()) {
        throw Failures.badReply(Cp2112.NAME);
      }
      data.put(report, 3, count);
    }
    return data.array();
  }

  /** Passes over the empty report with which the adapter may end a read's data. */
  private byte[] next(int id) throws BusException {
    for (int i = 0; i < MAX_STALE_REPORTS; i++) {
      byte[] report = receive(REPLY_TIME);
      if (report.length < HidLink.REPORT_SIZE) {
        throw Failures.timeout(Cp2112.NAME);
      }
      if (report[0] != DATA || report[2] != 0) {
        if (report[0] != id) {
          break;
        }
        return report;
      }
    }
    throw Failures.badReply(Cp2112.NAME);
  }

  /** Cancels what is under way, and takes in every reply that is still due. */
  void resync() throws BusException {
    send(CANCEL, Bytes.of(1));
    askStatus();
    Deadline deadline = new Deadline(clock, REPLY_TIME);
    boolean answered = false;
    for (int i = 0; i < MAX_STALE_REPORTS; i++) {
      byte[] report = receive(owed > 0 ? deadline.left() : QUIET_TIME);
      if (report.length == 0) {
        if (!answered) {
          throw Failures.timeout(Cp2112.NAME);
        }
        owed = 0;
        inStep = true;
        return;
      }
      answered |= report[0] == STATUS;
    }
    throw Failures.held(Cp2112.NAME);
  }

  private void askStatus() throws BusException {
    send(ASK_STATUS, Bytes.of(1));
    owed++;
  }

  private byte[] receive(Duration timeout) throws BusException {
    byte[] report = link.read(timeout);
    if (report.length > 0 && report[0] == STATUS) {
      owed = Math.max(0, owed - 1);
    }
    return report;
  }

  private void send(int id, byte[] data) throws BusException {
    link.write(id, Arrays.copyOf(data, HidLink.REPORT_SIZE - 1));
  }
}
