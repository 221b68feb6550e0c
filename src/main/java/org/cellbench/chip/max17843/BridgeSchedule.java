package org.cellbench.chip.max17843;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.cellbench.bus.SpiFrame;

/**
 * Plans the SPI frames that take packets through a MAX17841B with no polling: each packet is queued
 * just before the line is free, and its reply is read in pieces as it arrives, so that it may be
 * longer than the buffer. Planned times are the latest possible. An adapter that runs late can only
 * make the buffer overflow, which the bridge reports.
 */
final class BridgeSchedule {
  private static final int LOAD_QUEUE = 0xC0;
  private static final int SEND_LOADED = 0xB0;
  private static final int READ_NEXT_MESSAGE = 0x93;
  private static final int READ_ON = 0x91;
  private static final int WRITE_RX_FLAGS = 0x08;
  private static final int READ_RX_FLAGS = 0x09;

  /** The bridge makes up the rest of a packet with fill bytes. */
  private static final int QUEUE_BYTES = 6;

  private static final int PIECE_BYTES = 24;
  private static final double SPI_BYTE_MICROS = 8e6 / BridgeTransport.SPI_HERTZ;
  private static final double CLOCK_TOLERANCE = 1.02;
  private static final double QUEUE_AHEAD_MICROS = 100;
  private static final double UNHURRIED_MICROS = 300;

  /** Three bit times at each of a device's two ports. */
  private static final double CHARACTERS_PER_DEVICE = 0.5;

  private record Read(double due, int command, int length) {}

  private final List<SpiFrame> frames = new ArrayList<>();
  private final Deque<Read> reads = new ArrayDeque<>();
  private final double characterMicros;
  private final double returnMicros;
  private final int pieceBytes;
  private double now;

  /** An unhurried packet is read in one piece, well after it is due. */
  BridgeSchedule(int baud, int devices, boolean unhurried) {
    characterMicros = CLOCK_TOLERANCE * Transport.BITS_PER_CHARACTER * 1e6 / baud;
    returnMicros =
        (1 + CHARACTERS_PER_DEVICE * devices) * characterMicros
            + (unhurried ? UNHURRIED_MICROS : 0);
    pieceBytes = unhurried ? Integer.MAX_VALUE : PIECE_BYTES;
  }

  /** The frames read each reply in turn, and after each the receiver's error flags. */
  List<SpiFrame> frames(List<Transport.Packet> packets) {
    add(0, 0, BridgeTransport.CLEAR_RECEIVER);
    add(0, 0, WRITE_RX_FLAGS, 0);
    double sendAt = 0;
    double lineFree = 0;
    for (Transport.Packet packet : packets) {
      readUntil(sendAt);
      load(packet.bytes());
      add(sendAt, 0, SEND_LOADED);
      // A keep-alive character may be going out just then.
      double start = Math.max(now + characterMicros, lineFree);
      planReads(packet, start);
      lineFree = start + packet.characters() * characterMicros;
      sendAt =
          packet.pauseMicros() > 0
              ? lineFree + packet.pauseMicros()
              : Math.max(start, lineFree - QUEUE_AHEAD_MICROS);
    }
    readUntil(Double.MAX_VALUE);
    return frames;
  }

  private void load(byte[] bytes) {
    int[] load = new int[2 + Math.min(QUEUE_BYTES, bytes.length)];
    load[0] = LOAD_QUEUE;
    load[1] = bytes.length;
    for (int i = 2; i < load.length; i++) {
      load[i] = bytes[i - 2];
    }
    add(0, 0, load);
  }

  private void planReads(Transport.Packet packet, double start) {
    int length = packet.bytes().length;
    for (int from = 0; from < length; ) {
      int piece = Math.min(pieceBytes, length - from);
      double due = start + (2 + 2 * (from + piece)) * characterMicros + returnMicros;
      reads.add(new Read(due, from == 0 ? READ_NEXT_MESSAGE : READ_ON, piece));
      from += piece;
    }
    reads.add(new Read(0, READ_RX_FLAGS, 1));
  }

  private void readUntil(double time) {
    while (!reads.isEmpty() && reads.element().due() <= Math.max(time, now)) {
      Read read = reads.remove();
      add(read.due(), read.length(), read.command());
    }
  }

  private void add(double notBefore, int readLength, int... bytes) {
    int delay = (int) Math.ceil(Math.max(0, notBefore - now));
    frames.add(BridgeTransport.frame(delay, readLength, bytes));
    now += delay + (bytes.length + readLength) * SPI_BYTE_MICROS;
  }
}
