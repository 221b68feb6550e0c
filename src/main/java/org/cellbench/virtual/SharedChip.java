package org.cellbench.virtual;

/** A virtual I2C chip that can be read without being driven, and so can have several hosts. */
public interface SharedChip {
  /** For one host. */
  SideDoor newSideDoor();

  /** Whether a read that meets the chip's own scan gets half of a value. It does, unless told. */
  void setTornReads(boolean on);
}
