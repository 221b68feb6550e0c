package org.cellbench.bridge.mcp2221;

import java.util.Arrays;

/** A whole reply from an MCP2221. */
final class Report {
  private final byte[] bytes;

  Report(byte[] bytes) {
    this.bytes = bytes;
  }

  boolean accepted() {
    return bytes[1] == 0;
  }

  int at(int offset) {
    return bytes[offset] & 0xFF;
  }

  byte[] slice(int offset, int length) {
    return Arrays.copyOfRange(bytes, offset, offset + length);
  }
}
