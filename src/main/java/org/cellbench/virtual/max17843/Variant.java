package org.cellbench.virtual.max17843;

/** The other way in which a real chain may behave, where the datasheet leaves room for one. */
public enum Variant {
  /** C0 is tied straight to AGND, with no filter resistor. */
  C0_GROUNDED,
  /** The multiplexer's switches have their highest resistance. */
  WEAK_MUX,
  /** Every SHDNL pin is tied high, so silence resets nothing. */
  SHDNL_HIGH,
  /** Waking and shutting down take as long as they may, and so does a scan. */
  SLOWEST,
  /** A device comes out of reset with link and shutdown alerts latched. */
  WAKES_WITH_ALERTS,
  /** HELLOALL counts in all eight bits. */
  HELLO_COUNTS_ON,
  /** The write that changes ALIVECNTEN is counted by its new value. */
  ALIVE_AT_ONCE,
  /** A write that clears SCANDONE cannot also start a scan. */
  SCAN_NEEDS_CLEAR,
  /** With FC at 7 the filter is bypassed, and keeps what it held. */
  FILTER_BYPASS,
  /** Cell alerts and ALRTTEMP follow each scan, with no hysteresis and no latch. */
  ALERTS_FOLLOW,
  /** The watchdog's divider runs freely, so the first step after a write is a short one. */
  FREE_DIVIDER,
  /** The end of emergency discharge clears EMGCYDCHG. */
  DISCHARGE_CLEARS,
  /** BALLOWTHR and BALHIGHTHR count from 0 V at code 0, although the results are bipolar. */
  UNIPOLAR_SWITCH_LIMITS,
  /** The sense-wire modes measure and judge the open switches too. */
  WIRES_ALL_CELLS,
  /** The full-scale diagnostic gives FFFC. */
  FULL_SCALE_FFFC,
  /** ADC2 sees half of VAA. */
  VAA_HALVED,
  /** The ROM's CRC takes each word's high byte first. */
  ROM_HIGH_FIRST
}
