package org.cellbench.service.connection;

import java.util.List;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Control;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Readout;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/** Host control of a chip, with the memory of how to give it back. */
public final class Takeover {
  private static final String OFF = Control.Item.SWITCH.get(0);
  private static final String ON = Control.Item.SWITCH.get(1);

  private final Chip chip;
  private final Driver driver;
  private Optional<Image> before = Optional.empty();

  /** As last watched: it turns the thermistors' readings into degrees. */
  private Board board;

  Takeover(Chip chip, Driver driver) {
    this.chip = chip;
    this.driver = driver;
    board = chip.assumedBoard();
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
      Optional<String> heat =
          control().balances(item) && value.equals(ON)
              ? tooHot(driver.poll(board))
              : Optional.empty();
      if (heat.isPresent()) {
        return new Control.Result(false, heat.get() + " " + item.id() + " was not turned on.");
      }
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

  /** Sees each sample. In heat it opens the balancing switches closed here, and says so. */
  public Optional<String> watch(Readout now) throws BusException {
    board = now.board();
    Optional<String> heat = active() ? tooHot(now) : Optional.empty();
    if (heat.isEmpty()) {
      return heat;
    }
    Control control = offered().orElseThrow();
    List<Control.Item> closed =
        control.items(now.first()).stream()
            .filter(item -> control.balances(item) && control.value(item, now.first()).equals(ON))
            .filter(item -> !control.value(item, before.orElseThrow()).equals(ON))
            .toList();
    boolean opened = true;
    for (Control.Item item : closed) {
      opened &= control.apply(item, OFF).obeyed();
    }
    String outcome =
        opened ? " Balancing was stopped." : " A switch stays on: disconnect the board.";
    return heat.filter(why -> !closed.isEmpty()).map(why -> why + outcome);
  }

  private Optional<String> tooHot(Readout now) {
    return offered().orElseThrow().heatLimit(now.board()).passedBy(now.sample().devices().get(0));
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
