package org.cellbench.chip.isl94212;

import java.util.Optional;

/** The registers that a chain returns to one read. */
enum RegisterGroup {
  VOLTAGES(1, 0x0F, 0x00, 0x0C),
  TEMPERATURES(1, 0x1F, 0x10, 0x16),
  FAULTS(2, 0x0F, 0x00, 0x06),
  SETUP(2, 0x1F, 0x10, 0x1D);

  final int page;
  final int address;
  final int lowest;
  final int highest;

  RegisterGroup(int page, int address, int lowest, int highest) {
    this.page = page;
    this.address = address;
    this.lowest = lowest;
    this.highest = highest;
  }

  static Optional<RegisterGroup> at(int page, int address) {
    for (RegisterGroup group : values()) {
      if (group.page == page && group.address == address) {
        return Optional.of(group);
      }
    }
    return Optional.empty();
  }
}
