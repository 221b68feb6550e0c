package org.cellbench.virtual.isl94212;

/** Full duplex: no CRC and no acknowledgement, and each answer rides on the next command. */
final class StandalonePort implements Port {
  private final Device device;
  private final Noise noise = new Noise();
  private int frame;
  private int received;
  private int answer;
  private long lastEnd;

  StandalonePort(Device device) {
    this.device = device;
  }

  @Override
  public int shift(int in, long start, long end) {
    device.advance(end);
    if (start - lastEnd > FRAME_GAP_NANOS) {
      received = 0;
    }
    lastEnd = end;
    int out = received == 0 ? answer >> 8 : received == 1 ? answer & 0xFF : 0;
    frame = received == 0 ? in : frame << 8 | in;
    received++;
    if (received == 3 || (received == 2 && frame < 0x8000)) {
      answer = act(end);
      received = 0;
    }
    return noise.spoil(out, device);
  }

  private int act(long now) {
    if (received == 3) {
      if (!device.asleep()) {
        device.write(frame >> 20 & 7, frame >> 14 & 0x3F, frame & 0x3FFF, now);
      }
      return 0;
    }
    int page = frame >> 12;
    int address = frame >> 6 & 0x3F;
    if (page != Commands.PAGE) {
      return device.asleep() && !device.board.follows(DatasheetReading.SLEEPER_ANSWERS)
          ? 0
          : device.read(page, address, now);
    }
    if (address == Commands.WAKEUP) {
      device.wake(now);
    } else if (address == Commands.SLEEP) {
      device.sleepAt(now);
    } else if (!device.asleep()) {
      device.obey(address, frame & 0x3F, now);
    }
    return 0;
  }

  @Override
  public long readyAt(long now, long deadline) {
    return Device.NEVER;
  }
}
