package org.cellbench.chip;

/** A kind of chip whose every unit has a serial number, which a bug report must leave out. */
public interface SerialNumbered {
  /** Whether a transfer that {@link Chip#newDecoder} words like this holds it. */
  boolean showsSerialNumber(String meaning);
}
