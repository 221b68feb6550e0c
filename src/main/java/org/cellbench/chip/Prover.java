package org.cellbench.chip;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.cellbench.bus.BusException;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/**
 * Makes a chip's protections act on a pack at rest, by moving one limit at a time past its reading.
 * It writes only to the registers, and after any byte they are at least as strict as they were.
 */
public interface Prover {
  /** In the order in which they are tried. */
  List<Field> protections();

  /** What no trial can show, a sentence each. */
  List<String> beyondProof();

  /**
   * Errors that forbid a proof now, and notes on what limits it. It writes no setting, and fails
   * with {@code ANOTHER_HOST} at any sign of one, whatever the user is forcing.
   */
  List<Finding> review(Board board) throws BusException;

  /** The settings that the last review saw, and to which every trial returns. */
  Image settings();

  /**
   * Chooses how to try one protection, after a review that found no error.
   *
   * @param seconds the time by which the chip counts its delays
   */
  Trial plan(Field protection, Board board, DoubleSupplier seconds) throws BusException, Stopped;

  /** Before mending unasked: fails with {@code ANOTHER_HOST}, unless the user ignores those. */
  void requireNoOtherHost() throws BusException;

  /**
   * Undoes a trial that did not end, and waits for its fault to clear.
   *
   * @return what is still not as it was
   */
  List<Finding> putBack(Image settings, Image moved) throws BusException;

  /** Reads the settings again, and names any that are not these. */
  Optional<Finding> changesSince(Image settings) throws BusException;

  /** One protection's test. */
  interface Trial {
    /** The settings with all that it moves. Each byte is only ever this or what it was. */
    Image moved();

    /**
     * A result means that the settings are back. After an exception, {@link #putBack} is owed.
     *
     * @param onceBack runs as soon as they are seen to be back, which may be before the recovery
     */
    ProofResult run(Progress progress, Runnable onceBack) throws BusException, Stopped;
  }

  /** The user cancelled, or the pack did not stay at rest. The message says which. */
  final class Stopped extends Exception {
    private static final long serialVersionUID = 1;

    public Stopped(String why) {
      super(why);
    }
  }
}
