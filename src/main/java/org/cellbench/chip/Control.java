package org.cellbench.chip;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/** The outputs that a host can take from the chip. */
public interface Control {
  /**
   * One thing to switch, choose or trigger.
   *
   * @param choices the values it takes; none for an action
   * @param dangers what follows from the values that need a question first
   */
  record Item(
      String id,
      String group,
      String title,
      String description,
      List<String> choices,
      Map<String, String> dangers) {
    public static final List<String> SWITCH = List.of("off", "on");

    /** One that is triggered, and needs no question. */
    public static Item action(String id, String group, String title, String description) {
      return new Item(id, group, title, description, List.of(), Map.of());
    }

    /** The same action, with a question first. */
    public Item dangerous(String whatFollows) {
      return new Item(id, group, title, description, choices, Map.of("", whatFollows));
    }

    public Optional<String> danger(String value) {
      return Optional.ofNullable(dangers.get(value));
    }
  }

  /** What the user gives up by taking control. */
  String caution();

  List<Item> items(Image registers);

  /** The item's present value; empty for an action. */
  String value(Item item, Image registers);

  /** Whether this may blow a fuse, or leave the chip off until someone is at the pack. */
  default boolean needsForce(Item item, String value) {
    return false;
  }

  /** Whether turning this item on drains a cell. */
  default boolean balances(Item item) {
    return false;
  }

  /** Above it, no such item may be on. */
  default HeatLimit heatLimit(Board board) {
    return HeatLimit.USUAL;
  }

  /** Acts, reads back, and says in a sentence what the chip did. */
  Result apply(Item item, String value) throws BusException;

  /** Puts every control as it is in these registers. */
  void release(Image registersBefore) throws BusException;

  /** Clears every override, whoever set it. */
  void makeAutomatic() throws BusException;

  /**
   * Whether the chip obeyed, and a sentence on it.
   *
   * @param poweredDown the chip is off, and will start afresh: there is nothing to give back
   */
  record Result(boolean obeyed, String message, boolean poweredDown) {
    public Result(boolean obeyed, String message) {
      this(obeyed, message, false);
    }
  }
}
