package org.cellbench.bridge.common;

/** Builds frames without a cast on every byte. */
public final class Bytes {
  private Bytes() {}

  /** The low eight bits of each value. */
  public static byte[] of(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }
}
