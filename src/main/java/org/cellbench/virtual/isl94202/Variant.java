package org.cellbench.virtual.isl94202;

/** The other way in which a real chip may behave, where the datasheet leaves room for one. */
public enum Variant {
  /** The address counter goes back to 0 at the end of each transfer. */
  COUNTER_RESETS,
  /** It goes back to 0 once the bus has been idle for a while. */
  COUNTER_FADES,
  /** It does not move past a byte that the host did not acknowledge. */
  COUNTER_STAYS,
  /** A read that names no address gets no acknowledge. */
  COUNTER_NACKS,
  /** The EEPROM's recall is quick enough, and each byte is stored as it comes. */
  EEPROM_BYTEWISE,
  /** A write to the EEPROM also reaches the register behind it. */
  EEPROM_SHADOWS,
  /** Reserved addresses, and the unused bits of EEEN's byte and of the measurements, read 1. */
  RESERVED_ONES,
  /** Inputs that CELLS leaves out are measured all the same. */
  UNSELECTED_MEASURED,
  /** In SLEEP, CELMIN is 0 and CELMAX full scale, as section 6.4.5 has them. */
  SLEEP_EXTREMES,
  /** The text is right and Tables 72 and 73 are wrong about which FETs a fault opens. */
  FETS_AS_TEXT,
  /** A voltage flag waits for its recovery level even when its limit is turned off. */
  FLAGS_OUTLAST_LIMITS
}
