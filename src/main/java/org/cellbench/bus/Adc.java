package org.cellbench.bus;

/** Analogue inputs, numbered as the converter's datasheet numbers them. */
public interface Adc {
  double volts(int channel) throws BusException;

  /** The highest reading possible. An input that reads this may really be higher. */
  double fullScaleVolts();
}
