package org.cellbench.chip;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.cellbench.bus.BusException;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/** The memory from which a chip loads its settings at power-on, and the steps to program it. */
public interface Eeprom {
  int pageSize();

  /** Where the bytes that the chip leaves to its owner begin: at a page, above the settings. */
  int userAddress();

  int userSize();

  Recovery recovery();

  /**
   * Reads it, and leaves the chip as it was. No single wrong byte on the bus gets through. At a
   * sign of another host this fails with {@code ANOTHER_HOST} before the EEPROM is selected, as
   * does {@link #open}.
   */
  default EepromContents read(Progress progress) throws BusException {
    return read(Optional.empty(), progress);
  }

  /** The same, for a comparison: a byte that is as {@code likely} has it is read only once. */
  EepromContents read(Optional<Image> likely, Progress progress) throws BusException;

  /** Whether the user insists on using the EEPROM, whoever else is on the bus. */
  void ignoreOtherHosts(boolean ignore);

  /** How to tell from the registers that a run of ours stopped the scan, and not another host. */
  void knowOwnRunsBy(Predicate<Image> leftByARun);

  /** What forbids programming a chip in this state, whatever its settings. */
  List<Finding> obstacles(Image registers);

  /** The faults that forbid it too, though other settings may clear them. */
  List<Finding> faults(Image registers);

  /** The settings as they must run while they are being programmed. */
  Image whileProgramming(Image settings);

  /**
   * Writes settings to the registers as {@link Driver#write} does, starting the chip's scan if
   * someone stopped it. Whatever comes of it, the caller must {@link #handBack} the chip.
   */
  boolean load(Image settings, Board board, Predicate<Readout> proceed) throws BusException;

  /** Leaves the chip running on these settings, with its controls as in {@code registersBefore}. */
  void handBack(Image settings, Image registersBefore) throws BusException;

  /** Gives faults the time to clear that the loaded settings ask for; returns the registers. */
  Image awaitRecovery(Progress progress) throws BusException;

  /** Stops the chip's own work and opens the EEPROM, until {@link #handBack}. */
  void open() throws BusException;

  /**
   * Writes one page of the image, and may return while the chip is still busy with it.
   *
   * @param earlierPagesSafe run as soon as no earlier page can be harmed, during a wait
   */
  void writePage(int page, Image image, Runnable earlierPagesSafe) throws BusException;
}
