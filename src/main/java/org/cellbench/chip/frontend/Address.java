package org.cellbench.chip.frontend;

/** The registers that the ISL94208 and the ISL9216 have alike (ISL9216 datasheet, Table 1). */
final class Address {
  static final int IDENTITY = 0;
  static final int FLAGS = 1;
  static final int BALANCE = 2;
  static final int ANALOG = 3;
  static final int FETS = 4;
  static final int DISCHARGE_SET = 5;
  static final int CHARGE_SET = 6;
  static final int FEATURE_SET = 7;
  static final int ENABLES = 8;

  private Address() {}
}
