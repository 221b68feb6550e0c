package org.cellbench.service.connection;

import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Control;
import org.cellbench.chip.Driver;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;

/** Host control of a chip, with the memory of how to give it back. */
public final class Takeover {
  private final Chip chip;
  private final Driver driver;
  private Optional<Image> before = Optional.empty();

  Takeover(Chip chip, Driver driver) {
    this.chip = chip;
    this.driver = driver;
  }

  public Control control() throws InputException {
    return driver
        .control()
        .orElseThrow(
            () ->
                new InputException(
                    "The %s has no outputs to control here. See `cellbench --help` for what it offers."
                        .formatted(chip.title())));
  }

  /** Empty for a chip that has nothing to control. */
  public Optional<Control> offered() {
    return driver.control();
  }

  public boolean active() {
    return before.isPresent();
  }

  /** Changes nothing yet: it notes the state to return to. */
  public void take() throws BusException {
    if (before.isEmpty() && offered().isPresent()) {
      before = Optional.of(driver.read(chip.assumedBoard()).first());
    }
  }

  public Control.Result apply(Control.Item item, String value) throws BusException, InputException {
    take();
    try {
      Control.Result result = control().apply(item, value);
      if (result.poweredDown()) {
        before = Optional.empty();
      }
      return result;
    } catch (BusException e) {
      try {
        release();
      } catch (BusException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
  }

  /** If this fails the debt remains, and is paid when the chip answers again. */
  public void release() throws BusException {
    if (before.isPresent()) {
      offered().orElseThrow().release(before.get());
      before = Optional.empty();
    }
  }

  /** Clears every override, whoever set it. */
  public void makeAutomatic() throws BusException, InputException {
    control().makeAutomatic();
    before = Optional.empty();
  }

  /** Gives up the debt, for a new connection to the same chip to {@link #inherit}. */
  public Optional<Image> handOver() {
    Optional<Image> debt = before;
    before = Optional.empty();
    return debt;
  }

  public void inherit(Optional<Image> debt) {
    before = debt;
  }
}
