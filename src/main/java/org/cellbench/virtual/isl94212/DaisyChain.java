package org.cellbench.virtual.isl94212;

import java.util.List;
import org.cellbench.virtual.VirtualChain;

/**
 * What a chain of two or more devices makes of a frame. Where the datasheet is silent: a device
 * without an address passes on only Identify, Sleep and Wakeup, and Identify works up to a break.
 */
final class DaisyChain {
  private static final int ADDRESS_ALL = 0xF;
  private static final int IDENTIFY_DONE = 0x3F;
  private static final int WAKEUP_FRAME = 0xF33C07;

  private final List<Device> devices;
  private final VirtualChain links;
  private final Line line;
  private final boolean repeatsFaults;
  private final Runnable freePort;
  private boolean identifying;

  private record Frame(int target, boolean write, int page, int address, int data) {
    boolean is(int command) {
      return !write && page == Commands.PAGE && address == command;
    }
  }

  /**
   * @param repeatsFaults whether a faulted device puts a fault frame into every answer
   * @param freePort ends {@link Fault#FLIPPED_PORT}
   */
  DaisyChain(
      List<Device> devices,
      VirtualChain links,
      Line line,
      boolean repeatsFaults,
      Runnable freePort) {
    this.devices = devices;
    this.links = links;
    this.line = line;
    this.repeatsFaults = repeatsFaults;
    this.freePort = freePort;
  }

  /** Lets the devices finish their work, and sends a fault that nobody asked for. */
  void advance(long now) {
    for (Device device : devices) {
      device.advance(now);
    }
    long reportAt = reportAt();
    if (reportAt > now) {
      return;
    }
    // Reports that start together collide, and only the lowest gets through.
    List<Device> waiting =
        devices.stream().filter(device -> device.unreportedSince() <= now).toList();
    waiting.forEach(Device::reported);
    Device first = waiting.get(0);
    if (first.asleep() && links.reachable() == devices.size()) {
      devices.forEach(device -> device.wake(reportAt));
      line.send(top().signal(Commands.ACK), reportAt + line.wakeNanos());
    } else if (devices.indexOf(first) < addressed()) {
      line.send(new Reply(first).fault(), reportAt);
    }
  }

  private long reportAt() {
    long first = Device.NEVER;
    for (Device device : devices) {
      first = Math.min(first, device.unreportedSince());
    }
    return Math.max(first, line.freeAt() + line.clocks(18));
  }

  long nextEvent() {
    long next = reportAt();
    for (Device device : devices) {
      next = Math.min(next, device.nextEvent());
    }
    return next;
  }

  void receivePart(long now) {
    if (awake() > 0) {
      line.send(new Reply(devices.get(0)).signal(Commands.NAK), Math.max(now, line.freeAt()));
    }
  }

  void receive(int bits, boolean write, long firstByteEnd, long lastByteEnd) {
    if (firstByteEnd < line.freeAt() || links.reachable() == 0) {
      return;
    }
    long end = line.carry(write, firstByteEnd, lastByteEnd);
    devices.forEach(device -> device.advance(line.actsAt(device, end)));
    if (devices.get(0).asleep()) {
      if (bits == WAKEUP_FRAME) {
        wake(end);
      }
      return;
    }
    if ((bits | 0x04000000) == -1) {
      freePort.run();
    }
    int head = bits >>> (write ? 18 : 10);
    Frame frame =
        new Frame(
            head >> 10, write, head >> 6 & 7, head & 0x3F, bits >> 4 & (write ? 0x3FFF : 0x3F));
    if (Reply.crc(bits >>> 4) != (bits & 0xF) || !understood(frame)) {
      boolean named = frame.target >= 1 && frame.target <= addressed();
      line.answer(new Reply(devices.get(named ? frame.target - 1 : 0)).signal(Commands.NAK), end);
      return;
    }
    long sleepAt = frame.is(Commands.SLEEP) ? end + line.clocks(225) : Device.NEVER;
    devices.subList(0, awake()).forEach(device -> device.sleepAt(sleepAt));
    if (frame.is(Commands.IDENTIFY)) {
      identify(frame.data, end);
    } else if (frame.is(Commands.SLEEP) || frame.is(Commands.WAKEUP)) {
      acknowledgeFromTop(end);
    } else if (!identifying && addressed() > 0) {
      serve(frame, end);
    }
  }

  private boolean understood(Frame frame) {
    boolean toAll = frame.target == ADDRESS_ALL;
    if (frame.page != Commands.PAGE) {
      return !toAll && frame.target != 0 && frame.page >= 1 && frame.page <= 5;
    }
    return !frame.write
        && switch (frame.address) {
          case Commands.IDENTIFY -> frame.target == 0 && (identifying || frame.data == 0);
          case Commands.SLEEP, Commands.WAKEUP -> toAll;
          case Commands.BALANCE_ENABLE, Commands.BALANCE_INHIBIT, Commands.RESET -> true;
          case Commands.SCAN_CONTINUOUS,
              Commands.SCAN_INHIBIT,
              Commands.MEASURE,
              Commands.NAK,
              Commands.ACK,
              Commands.CALC_CHECKSUM,
              Commands.CHECK_CHECKSUM ->
              !toAll;
          default -> Commands.isScan(frame.address);
        };
  }

  /** The burst passes from one sleeper to the next. A device that is awake takes it for garbage. */
  private void wake(long end) {
    int woken = 0;
    while (woken < links.reachable() && devices.get(woken).asleep()) {
      devices.get(woken++).wake(end);
    }
    if (woken == devices.size()) {
      line.send(top().signal(Commands.ACK), end + line.wakeNanos());
    } else if (woken < links.reachable()) {
      line.send(new Reply(devices.get(woken)).signal(Commands.NAK), end + line.wakeNanos() / 2);
    }
  }

  private void identify(int place, long end) {
    List<Device> heard = devices.subList(0, awake());
    identifying = place != IDENTIFY_DONE;
    if (place == 0) {
      heard.forEach(device -> device.setPlace(0, 0));
      heard.get(0).setPlace(1, 0);
    }
    if (place == 0 || place == IDENTIFY_DONE) {
      acknowledgeFromTop(end);
      return;
    }
    int next = addressed();
    if (next < heard.size() && place < ADDRESS_ALL) {
      heard.subList(0, next).forEach(device -> device.setPlace(device.address(), place));
      heard.get(next).setPlace(place, place);
      int selectPins = next == devices.size() - 1 ? 2 : 3;
      line.answer(
          new Reply(heard.get(next))
              .frame(0, Commands.PAGE, Commands.IDENTIFY, selectPins << 12 | place << 8),
          end);
    }
  }

  private void acknowledgeFromTop(long end) {
    if (awake() == devices.size()) {
      line.answer(top().signal(Commands.ACK), end);
    }
  }

  private void serve(Frame frame, long end) {
    int live = addressed();
    boolean toAll = frame.target == ADDRESS_ALL;
    List<Device> targets =
        devices.subList(0, live).stream()
            .filter(device -> toAll ? !frame.is(Commands.RESET) : device.address() == frame.target)
            .toList();
    boolean read = !frame.write && frame.page != Commands.PAGE;
    for (Device device : targets) {
      if (frame.write) {
        device.write(frame.page, frame.address, frame.data, end);
      } else if (!read) {
        device.obey(frame.address, frame.data, line.actsAt(device, end));
      }
    }
    if (frame.is(Commands.MEASURE)
        || frame.is(Commands.RESET)
        || (frame.page == Commands.PAGE && Commands.isScan(frame.address))) {
      return;
    }
    if (live == devices.size()) {
      line.answer(
          toAll || targets.isEmpty()
              ? top().signal(Commands.ACK)
              : answer(targets.get(0), frame, read, end),
          end);
    } else if (!frame.is(Commands.SCAN_CONTINUOUS) && !frame.is(Commands.SCAN_INHIBIT)) {
      long told =
          line.send(
              new Reply(devices.get(live - 1)).signal(Commands.COMMS_FAILURE),
              end + line.patience(live));
      if (read && !targets.isEmpty()) {
        line.send(answer(targets.get(0), frame, true, end), told);
      }
    }
  }

  private Reply answer(Device device, Frame frame, boolean read, long now) {
    Reply reply = new Reply(device);
    boolean tellsFault = repeatsFaults && device.faultStatus() != 0;
    if (tellsFault) {
      reply.fault();
    }
    return read
        ? reply.data(frame.page, frame.address, now)
        : tellsFault ? reply : reply.signal(Commands.ACK);
  }

  private Reply top() {
    return new Reply(devices.get(devices.size() - 1));
  }

  /** How many devices, from the bottom, a frame gets to. */
  private int awake() {
    int count = 0;
    while (count < links.reachable() && !devices.get(count).asleep()) {
      if (devices.get(count++).board.has(Fault.FLIPPED_PORT)) {
        break;
      }
    }
    return count;
  }

  /** How many of those, from the bottom, have an address. */
  private int addressed() {
    int awake = awake();
    int count = 0;
    while (count < awake && devices.get(count).address() != 0) {
      count++;
    }
    return count;
  }
}
