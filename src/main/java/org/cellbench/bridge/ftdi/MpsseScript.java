package org.cellbench.bridge.ftdi;

import java.io.ByteArrayOutputStream;
import org.cellbench.bridge.common.Bytes;

/** A batch of MPSSE opcodes, and the number of bytes that it will bring back. */
final class MpsseScript {
  private final ByteArrayOutputStream opcodes = new ByteArrayOutputStream();
  private final int spareLevels;
  private final int spareOutputs;
  private int replyLength;

  /** Setting the bus pins rewrites AD4 to AD7 too, so their state is merged in. */
  MpsseScript(int spareLevels, int spareOutputs) {
    this.spareLevels = spareLevels;
    this.spareOutputs = spareOutputs;
  }

  /** The 60 MHz base, no adaptive clock, no loopback. Three-phase holds data past the edge. */
  MpsseScript clock(int divisor, boolean threePhase) {
    return add(0, 0x8A, 0x97, threePhase ? 0x8C : 0x8D, 0x85, 0x86, divisor, divisor >> 8);
  }

  MpsseScript openDrain(int pins) {
    return add(0, 0x9E, pins, 0);
  }

  /** Sets AD0 to AD3. The engine has no delay, so a level is held by repeating it. */
  MpsseScript busPins(int levels, int outputs, int times) {
    for (int i = 0; i < times; i++) {
      add(0, 0x80, levels | spareLevels, outputs | spareOutputs);
    }
    return this;
  }

  MpsseScript highPort(int levels, int outputs) {
    return add(0, 0x82, levels, outputs);
  }

  MpsseScript readLowPort() {
    return add(1, 0x81);
  }

  MpsseScript readHighPort() {
    return add(1, 0x83);
  }

  MpsseScript byteOut(int value) {
    return add(0, 0x11, 0, 0, value);
  }

  MpsseScript byteIn() {
    return add(1, 0x20, 0, 0);
  }

  MpsseScript bitOut(boolean high) {
    return add(0, 0x13, 0, high ? 0xFF : 0);
  }

  /** Only bit 0 of its reply counts. */
  MpsseScript bitIn() {
    return add(1, 0x22, 0);
  }

  MpsseScript bytesOutAndIn(byte[] out) {
    add(out.length, 0x31, out.length - 1, (out.length - 1) >> 8);
    opcodes.writeBytes(out);
    return this;
  }

  MpsseScript bytesOut(byte[] out) {
    add(0, 0x11, out.length - 1, (out.length - 1) >> 8);
    opcodes.writeBytes(out);
    return this;
  }

  MpsseScript bytesIn(int count) {
    return add(count, 0x20, count - 1, (count - 1) >> 8);
  }

  /** Runs the clock for this many bytes with no data, which is the engine's only exact delay. */
  MpsseScript idleClocks(long bytes) {
    for (long left = bytes; left > 0; left -= 0x10000) {
      int count = (int) Math.min(left, 0x10000) - 1;
      add(0, 0x8F, count, count >> 8);
    }
    return this;
  }

  /** Has no time-out: only a restart ends it. */
  MpsseScript waitForAd5Low() {
    return add(0, 0x89);
  }

  /** Has no time-out either. */
  MpsseScript waitForAd5High() {
    return add(0, 0x88);
  }

  MpsseScript repeat(MpsseScript part, int times) {
    byte[] bytes = part.opcodes.toByteArray();
    for (int i = 0; i < times; i++) {
      opcodes.writeBytes(bytes);
    }
    replyLength += times * part.replyLength;
    return this;
  }

  private MpsseScript add(int replyBytes, int... bytes) {
    opcodes.writeBytes(Bytes.of(bytes));
    replyLength += replyBytes;
    return this;
  }

  int replyLength() {
    return replyLength;
  }

  /** Ends with "send now", so that the reply does not wait for the latency timer. */
  byte[] finish() {
    return add(0, 0x87).opcodes.toByteArray();
  }
}
