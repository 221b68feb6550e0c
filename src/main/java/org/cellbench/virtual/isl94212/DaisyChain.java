package org.cellbench.virtual.isl94212;

import static org.cellbench.virtual.isl94212.DatasheetReading.FAULT_THEN_ACK;
import static org.cellbench.virtual.isl94212.DatasheetReading.IDENTIFY_NEEDS_TOP;
import static org.cellbench.virtual.isl94212.DatasheetReading.NO_DATA_AT_BREAK;
import static org.cellbench.virtual.isl94212.DatasheetReading.QUEUED_FAULTS;
import static org.cellbench.virtual.isl94212.DatasheetReading.SILENCE_IS_FAILURE;
import static org.cellbench.virtual.isl94212.DatasheetReading.SILENT_ACTIONS;
import static org.cellbench.virtual.isl94212.DatasheetReading.SILENT_SCAN_SWITCH;
import static org.cellbench.virtual.isl94212.DatasheetReading.TOP_ACKS;
import static org.cellbench.virtual.isl94212.DatasheetReading.UNADDRESSED_ACK;
import static org.cellbench.virtual.isl94212.DatasheetReading.UNADDRESSED_FAILURE;
import static org.cellbench.virtual.isl94212.DatasheetReading.UNADDRESSED_NAK;

import java.util.List;
import java.util.Optional;
import org.cellbench.virtual.VirtualChain;

/**
 * What a chain of two or more devices makes of a frame. Unless a {@link DatasheetReading} says
 * otherwise, a device without an address passes on only Identify, Sleep and Wakeup, and Identify
 * works up to a break.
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

    boolean switchesScanning() {
      return is(Commands.SCAN_CONTINUOUS) || is(Commands.SCAN_INHIBIT);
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
    Device first = waiting.get(0);
    (follows(QUEUED_FAULTS) && !first.asleep() ? List.of(first) : waiting)
        .forEach(Device::reported);
    if (first.asleep() && joined() == devices.size()) {
      devices.forEach(device -> device.wake(reportAt));
      line.send(top().signal(Commands.ACK), reportAt + line.wakeNanos());
    } else if (devices.indexOf(first) < relaying()) {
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
    } else if (!identifying) {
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
    while (woken < joined() && devices.get(woken).asleep()) {
      devices.get(woken++).wake(end);
    }
    if (woken == devices.size()) {
      line.send(top().signal(Commands.ACK), end + line.wakeNanos());
    } else if (woken < joined()) {
      line.send(new Reply(devices.get(woken)).signal(Commands.NAK), end + line.wakeNanos() / 2);
    }
  }

  private void identify(int place, long end) {
    List<Device> heard = devices.subList(0, awake());
    if (place == 0 && follows(IDENTIFY_NEEDS_TOP) && heard.size() < devices.size()) {
      return;
    }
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
    if (place >= ADDRESS_ALL) {
      return;
    }
    heard.subList(0, next).forEach(device -> device.setPlace(device.address(), place));
    if (next < heard.size()) {
      heard.get(next).setPlace(place, place);
      int selectPins = next == devices.size() - 1 ? 2 : 3;
      if (!ignoresCommands(heard.get(next))) {
        line.answer(
            new Reply(heard.get(next))
                .frame(0, Commands.PAGE, Commands.IDENTIFY, selectPins << 12 | place << 8),
            end);
      }
    }
  }

  private void acknowledgeFromTop(long end) {
    if (awake() == devices.size() && !ignoresCommands(top().sender)) {
      line.answer(top().signal(Commands.ACK), end);
    }
  }

  private void serve(Frame frame, long end) {
    int live = relaying();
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
        || (frame.page == Commands.PAGE && Commands.isScan(frame.address))
        || (frame.switchesScanning() && follows(SILENT_SCAN_SWITCH))) {
      return;
    }
    Optional<Device> target = targets.stream().filter(unused -> !toAll).findFirst();
    if (live == devices.size()) {
      answerWhole(frame, target, end);
    } else if (live < awake() && (follows(UNADDRESSED_NAK) || follows(UNADDRESSED_FAILURE))) {
      int signal = follows(UNADDRESSED_NAK) ? Commands.NAK : Commands.COMMS_FAILURE;
      line.answer(new Reply(devices.get(live)).signal(signal), end);
    } else if (live > 0 && !frame.switchesScanning()) {
      long told = reportFailure(live, end);
      target
          .filter(device -> read && !(follows(NO_DATA_AT_BREAK) && device == devices.get(live - 1)))
          .ifPresent(
              device -> line.send(announced(device).data(frame.page, frame.address, end), told));
    }
  }

  private void answerWhole(Frame frame, Optional<Device> target, long end) {
    Device device = target.orElse(top().sender);
    boolean command = frame.page == Commands.PAGE;
    if (command && ignoresCommands(device)) {
      if (follows(SILENCE_IS_FAILURE) && device != devices.get(0) && !frame.switchesScanning()) {
        reportFailure(devices.indexOf(device), end);
      }
      return;
    }
    Reply reply = target.isPresent() ? announced(device) : top();
    if (target.isPresent() && !command && !frame.write) {
      reply.data(frame.page, frame.address, end);
    } else if (reply.bytes.isEmpty()) {
      reply = (follows(TOP_ACKS) ? top() : reply).signal(Commands.ACK);
    } else if (command && follows(FAULT_THEN_ACK)) {
      reply.signal(Commands.ACK);
    }
    line.answer(reply, end);
  }

  /** From the highest of this many devices. Returns when it has arrived. */
  private long reportFailure(int below, long end) {
    return line.send(
        new Reply(devices.get(below - 1)).signal(Commands.COMMS_FAILURE),
        end + line.patience(below));
  }

  /** The start of a device's answer: its fault frame, if it has one to repeat. */
  private Reply announced(Device device) {
    Reply reply = new Reply(device);
    return repeatsFaults && device.faultStatus() != 0 ? reply.fault() : reply;
  }

  private boolean ignoresCommands(Device device) {
    return device.faultStatus() != 0 && (follows(SILENT_ACTIONS) || follows(SILENCE_IS_FAILURE));
  }

  private boolean follows(DatasheetReading reading) {
    return devices.get(0).board.follows(reading);
  }

  private Reply top() {
    return new Reply(devices.get(devices.size() - 1));
  }

  /** How many devices lie below the lowest cut or dead device. */
  private int joined() {
    int faulty = links.faultyDevice();
    return Math.min(
        links.reachable(),
        devices.get(faulty).board.has(Fault.FLOATING_VC0) ? faulty : devices.size());
  }

  /** How many devices, from the bottom, a frame gets to. */
  private int awake() {
    int count = 0;
    while (count < joined() && !devices.get(count).asleep()) {
      if (devices.get(count++).board.has(Fault.FLIPPED_PORT)) {
        break;
      }
    }
    return count;
  }

  /** How many of those take part in ordinary traffic. */
  private int relaying() {
    return follows(UNADDRESSED_ACK) ? awake() : addressed();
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
