package org.cellbench.bus;

/** An adapter's spare digital pins, numbered as its datasheet numbers them. */
public interface Pins {
  /** Makes the pin an output at this level. */
  void write(int pin, boolean high) throws BusException;

  /** Makes the pin an input and says whether it is high. */
  boolean read(int pin) throws BusException;
}
