package org.cellbench.chip.frontend;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.frontend.StatusRegisters.CFET;
import static org.cellbench.chip.frontend.StatusRegisters.DFET;
import static org.cellbench.chip.frontend.StatusRegisters.LDMONEN;
import static org.cellbench.chip.frontend.StatusRegisters.POR;
import static org.cellbench.chip.frontend.StatusRegisters.SLEEP;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Control;
import org.cellbench.chip.HeatLimit;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/** The FETs, balancing, the load monitor and the power states, switched by hand. */
final class FrontEndControl implements Control {

  private static final Item SLEEP_NOW =
      Item.action("sleep", "Power", "Sleep", SLEEP.description())
          .dangerous(
              "Sleep turns the FETs and RGO off. With the pull-ups on RGO, only an edge on WKUP"
                  + " brings the chip back.");
  private static final Item WAKE =
      Item.action(
          "wake",
          "Power",
          "Wake",
          "Ends sleep over the bus, where that is still powered. An ISL9217 is always woken this"
              + " way.");
  private static final Item RESET =
      Item.action("reset", "Power", "Reset", POR.description())
          .dangerous("A reset turns the FETs off, and loses the settings.");

  private final Link link;
  private final FaultLatch latch;
  private final Poller reader;
  private final HostSupervisor supervisor;
  private final PowerStates power;
  private final Map<Item, Field> switches = new LinkedHashMap<>();

  /** What was turned off here, and how many faults had been seen by then. */
  private final Map<Field, Integer> turnedOff = new HashMap<>();

  private final Set<Field> turnedOn = new HashSet<>();

  FrontEndControl(Link link, FaultLatch latch, Poller reader, HostSupervisor supervisor) {
    this.link = link;
    this.latch = latch;
    this.reader = reader;
    this.supervisor = supervisor;
    power = new PowerStates(link, latch);
    Stream.of(CFET, DFET, LDMONEN).forEach(field -> offer(field.name(), "FETs", field));
    for (int input = 1; input <= link.model.inputs; input++) {
      offer("CB" + input, HostValues.BALANCING, link.model.switches.get(input - 1));
    }
  }

  private void offer(String id, String group, Field field) {
    switches.put(
        new Item(id, group, field.title(), field.description(), Item.SWITCH, Map.of()), field);
  }

  @Override
  public String caution() {
    return "This chip has no cell-voltage protection and no watchdog. A FET or a balancing switch"
        + " that is on stays on whatever the cells do, also if cellbench is killed or the"
        + " cable is pulled. Clearing all overrides turns every one of them off.";
  }

  @Override
  public List<Item> items(Image registers) {
    return Stream.concat(switches.keySet().stream(), Stream.of(SLEEP_NOW, WAKE, RESET)).toList();
  }

  @Override
  public String value(Item item, Image registers) {
    Field field = switches.get(item);
    return field == null ? "" : Item.SWITCH.get(registers.get(field));
  }

  @Override
  public boolean balances(Item item) {
    return item.group().equals(HostValues.BALANCING);
  }

  @Override
  public HeatLimit heatLimit(Board board) {
    return BalancePlanner.heatLimit(board);
  }

  /** Whether a balancing switch that was turned on here is still on. */
  boolean balancing() {
    turnedOn.removeIf(field -> !link.seen().isSet(field));
    return !turnedOn.isEmpty();
  }

  @Override
  public Result apply(Item item, String value) throws BusException {
    boolean asleep = reader.readRegisters().isSet(SLEEP);

    if (supervisor.status().running()) {
      return new Result(false, "The supervisor has the chip. Stop it first.");
    }
    if (item.equals(WAKE)) {
      return power.wake();
    }
    if (asleep) {
      return new Result(
          item.equals(SLEEP_NOW), "The chip is asleep. Wake it first for anything else.");
    }
    Field field = switches.get(item);
    if (field != null) {
      return turn(item, field, value.equals("on"));
    }
    turnedOff.clear();
    return item.equals(RESET) ? power.reset(reader.answering()) : power.sleep(reader.answering());
  }

  private Result turn(Item item, Field field, boolean on) throws BusException {
    if (!reachable(field)) {
      return new Result(false, "The ISL9217 does not answer. Wake it first.");
    }
    if (!on && link.seen().isSet(field)) {
      turnedOff.put(field, latch.events());
    }
    if (on && balances(item)) {
      turnedOn.add(field);
    }
    int eventsBefore = latch.events();
    if (link.set(field, on)) {
      return new Result(true, "%s is %s.".formatted(item.id(), on ? "on" : "off"));
    }
    reader.readRegisters();
    String faults =
        latch.flags().stream()
            .filter(flag -> flag.role() == Field.Role.FAULT)
            .map(Field::name)
            .sorted()
            .collect(joining(", "));
    return new Result(
        false,
        "%s did not stay %s. %s"
            .formatted(
                item.id(),
                on ? "on" : "off",
                latch.events() == eventsBefore
                    ? "The chip ignores this while it or the pack is too hot."
                    : "The chip reports " + faults + "."));
  }

  private boolean reachable(Field field) {
    return reader.answering().contains(field.address() - field.address() % UpperFields.BASE);
  }

  /** Turns back on only what was turned off here, and only if no fault has come since. */
  @Override
  public void release(Image registersBefore) throws BusException {
    supervisor.stop();
    Image now = reader.readRegisters();
    for (Field field : switches.values()) {
      boolean wanted = registersBefore.isSet(field);
      boolean allowed = !wanted || turnedOff.getOrDefault(field, -1) == latch.events();
      if (wanted != now.isSet(field)
          && allowed
          && reachable(field)
          && !link.set(field, wanted)
          && !wanted) {
        throw new BusException(
            BusException.Kind.CHIP_FAILED,
            field.name() + " did not turn off.",
            "Disconnect the load and the charger.");
      }
    }
    turnedOff.clear();
  }

  /** Left to itself, this chip has everything off. */
  @Override
  public void makeAutomatic() throws BusException {
    turnedOff.clear();
    release(supervisor.stopped());
  }
}
