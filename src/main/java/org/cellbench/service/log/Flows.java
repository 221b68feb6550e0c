package org.cellbench.service.log;

import java.util.Arrays;

/** A row of flows held as plain numbers, which the garbage collector need not copy one by one. */
final class Flows {
  private static final int PARTS = 5;

  private double[] parts = {};

  Flows() {}

  Flows(Flows other) {
    parts = other.parts.clone();
  }

  void grow(int slots) {
    parts = Arrays.copyOf(parts, slots * PARTS);
  }

  void set(int slot, Flow flow) {
    int at = slot * PARTS;
    parts[at] = flow.ahIn();
    parts[at + 1] = flow.ahOut();
    parts[at + 2] = flow.whIn();
    parts[at + 3] = flow.whOut();
    parts[at + 4] = flow.blindSeconds();
  }

  Flow get(int slot) {
    int at = slot * PARTS;
    return new Flow(parts[at], parts[at + 1], parts[at + 2], parts[at + 3], parts[at + 4]);
  }
}
