package org.cellbench.virtual.isl94212;

import java.util.ArrayList;
import java.util.List;

/** The bytes that one device sends down the chain. */
final class Reply {
  final Device sender;
  final List<Integer> bytes = new ArrayList<>();

  Reply(Device sender) {
    this.sender = sender;
  }

  /** The remainder of a message divided by x^4 + x + 1, by long division. */
  static int crc(int message) {
    int rest = message;
    for (int power = 27; power >= 4; power--) {
      if ((rest >> power & 1) != 0) {
        rest ^= 0b10011 << (power - 4);
      }
    }
    return rest;
  }

  Reply frame(int from, int page, int address, int data) {
    return seal(from << 24 | page << 20 | address << 14 | data, 4);
  }

  /** ACK, NAK or Communications Failure. */
  Reply signal(int command) {
    return frame(sender.address(), Commands.PAGE, command, 0);
  }

  Reply fault() {
    sender.reported();
    return frame(sender.address(), 2, Registers.FAULT_STATUS, sender.faultStatus());
  }

  /** One register, or a whole group if the address names one. */
  Reply data(int page, int address, long now) {
    int highest =
        switch (page << 8 | address) {
          case 0x10F -> 0x0C;
          case 0x11F -> 0x16;
          case 0x20F -> 0x06;
          case 0x21F -> 0x1D;
          default -> address;
        };
    int lowest = highest == address ? address : address & 0x10;
    boolean up = sender.board.follows(DatasheetReading.ASCENDING_GROUPS);
    int first = up ? lowest : highest;
    frame(sender.address(), page, first, sender.read(page, first, now));
    for (int step = 1; step <= highest - lowest; step++) {
      int next = up ? first + step : first - step;
      seal(next << 14 | sender.read(page, next, now), 3);
    }
    return this;
  }

  private Reply seal(int message, int length) {
    int sealed = message << 4 | crc(message);
    for (int i = length - 1; i >= 0; i--) {
      bytes.add(sealed >> (8 * i) & 0xFF);
    }
    return this;
  }
}
