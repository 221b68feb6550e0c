package org.cellbench.chip;

import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/**
 * The host standing in for the microcontroller that a chip needs beside it. It acts in each {@link
 * Driver#poll}, on the limits of the board given there, and stops when a poll fails.
 */
public interface Supervisor {
  /**
   * Where it stands.
   *
   * @param failed it stopped by itself
   * @param text what it is doing, or why it stopped and how that left the chip
   */
  record Status(boolean running, boolean failed, String text) {}

  /** A cell voltage at which it turns a FET off, or back on. */
  record Level(String name, String title, double volts, boolean recovery) {}

  /** Those that the board states, highest first. Any thread may ask. */
  List<Level> levels(Board board);

  /** What it is not. To be shown before it starts. */
  String caution();

  /** Changes nothing if the board's limits will not do, or if the cells cannot be measured. */
  void start(Board board, boolean balance) throws BusException, InputException;

  /** Turns the FETs and balancing off, if it was running. */
  void stop() throws BusException;

  /** The registers to hand to {@link Control#release} for the same effect as {@link #stop}. */
  Image stopped();

  /** Any thread may ask. */
  Status status();
}
