package org.cellbench.chip;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.cellbench.bus.BusException;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.Register;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/** A connected chip, or a chain of them. One thread uses it. */
public interface Driver {
  /** What answered: "ISL94202 at 0x28". */
  String description();

  /**
   * Why it does not look like the expected chip, if so. Writes are then refused. A driver that
   * refuses any other chip on connecting has no doubts.
   */
  default Optional<String> doubt() {
    return Optional.empty();
  }

  /** Lets writes through in spite of a doubt. */
  default void trust() {}

  /** What was odd about its state when it was found, or at a later look. */
  List<Finding> foundState();

  /** Everything, with the settings read afresh and beyond doubt. */
  Readout read(Board board) throws BusException;

  /** Fresh and whole readings; the settings may be a moment old. */
  Readout poll(Board board) throws BusException;

  /**
   * Writes settings to the registers in a safe order, and reads them back. Unless that succeeds,
   * the old settings are put back; a failure's message says whether they could be.
   *
   * @param settings one for each device
   * @param proceed asked once every cell that the settings concern has been measured
   * @return false if it said no
   */
  boolean write(List<Image> settings, Board board, Predicate<Readout> proceed) throws BusException;

  /**
   * Measures everything afresh, and gives an error for each voltage or temperature limit of these
   * settings that a reading is past, whether or not its delay has run out. Any chip that has an
   * EEPROM must, since a batch passes boards by it.
   */
  default List<Finding> pastLimits(Image settings, Board board) throws BusException {
    throw new UnsupportedOperationException(description() + " cannot judge its readings");
  }

  default Optional<Eeprom> eeprom() {
    return Optional.empty();
  }

  default Optional<Control> control() {
    return Optional.empty();
  }

  default Optional<AutoGain> autoGain() {
    return Optional.empty();
  }

  default Optional<Prover> prover() {
    return Optional.empty();
  }

  default Optional<Chain> chain() {
    return Optional.empty();
  }

  default Optional<SelfTests> selfTests() {
    return Optional.empty();
  }

  default Optional<Balancer> balancer() {
    return Optional.empty();
  }

  default Optional<Supervisor> supervisor() {
    return Optional.empty();
  }

  default Optional<Calibrator> calibrator() {
    return Optional.empty();
  }

  /** Where reading clears a chip's flags, the driver latches them. This clears those, silently. */
  default Optional<Runnable> flagLatch() {
    return Optional.empty();
  }

  /** The raw transfer that writes one register of one device. */
  byte[] frameFor(int device, Register register, int value);

  /** What a register holds now, for one in which the chip itself changes a host's bits. */
  default int reread(Register register, int lastSeen) throws BusException {
    return lastSeen;
  }

  /** Refuses a raw write that is never allowed, and lists the dangers of any other. */
  List<Finding> reviewRaw(byte[] write, Board board) throws BusException, InputException;

  /**
   * One transfer, as typed. Forbidden addresses stay guarded. On a chain it is one whole frame with
   * its check bytes, as the trace shows it; with a {@code readLength} of 0 the driver works out how
   * long the reply is, and returns it unchecked.
   */
  byte[] raw(byte[] write, int readLength) throws BusException;

  /** One read, never retried, of bytes that should not change: for counting a link's errors. */
  byte[] readConstantBytes() throws BusException;

  /** Each device's registers, with no write, no read that clears, and no serial number. */
  List<Glance> glance() throws BusException;

  /** Ends whatever the driver itself keeps going on the chip. The adapter is closed after this. */
  default void close() throws BusException {}
}
