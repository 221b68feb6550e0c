package org.cellbench.virtual.isl94212;

import java.util.List;

/** The daisy chain's wire: who may talk when, by the formulas of Figures 45 to 49. */
final class Line {
  private static final long MICROSECOND = 1000;

  private final List<Device> devices;
  private final Downlink downlink;
  private final long period;
  private final Noise noise = new Noise();
  private long freeAt;

  /** {@code period} is that of the daisy clock, in nanoseconds. */
  Line(List<Device> devices, Downlink downlink, long period) {
    this.devices = devices;
    this.downlink = downlink;
    this.period = period;
  }

  /** A command whose first byte ends before this collides with other traffic. */
  long freeAt() {
    return freeAt;
  }

  long clocks(long count) {
    return count * period;
  }

  /** Carries a command up, and returns when it has reached the top. */
  long carry(boolean write, long firstByteEnd, long lastByteEnd) {
    freeAt = Math.max(lastByteEnd, firstByteEnd + clocks((write ? 40L : 32L) + devices.size()));
    return freeAt;
  }

  /** When a device acts on a command that reaches the top at {@code end}. */
  long actsAt(Device device, long end) {
    return end - clocks(5L + devices.size() - devices.indexOf(device)) + 2 * MICROSECOND;
  }

  /** The answer to a command. All but the top device first wait for the top's ACK. */
  void answer(Reply reply, long commandEnd) {
    int position = devices.indexOf(reply.sender);
    int size = devices.size();
    long lead = position == size - 1 ? 8 : position == 0 ? 40 : 47;
    boolean middle = position > 0 && position < size - 1;
    send(reply, commandEnd + clocks(lead + size) + (middle ? 6 : 4) * MICROSECOND);
  }

  /** How long the device below a break waits: longest at the bottom, and within Table 28. */
  long patience(int devicesBelow) {
    long above = (long) devices.size() - devicesBelow;
    return clocks(150 + 16 * above * above - 8 * above);
  }

  /** Returns when the last byte has arrived. */
  long send(Reply reply, long start) {
    boolean relayed = devices.indexOf(reply.sender) > 0;
    long at = start + clocks(8);
    for (int i = 0; i < reply.bytes.size(); i++) {
      at += relayed && i > 0 ? clocks(8) : 0;
      downlink.add(at, noise.spoil(reply.bytes.get(i), reply.sender), relayed);
    }
    freeAt = at + clocks(8);
    return at;
  }

  /** Table 32, less a tenth. */
  long wakeNanos() {
    return (long) (0.9e6 * (63 + (devices.size() - 8) * 37 / 6.0));
  }
}
