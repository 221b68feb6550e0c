package org.cellbench.chip.isl94202;

import static java.util.Objects.requireNonNull;
import static org.cellbench.chip.isl94202.Settings.OWPSD;
import static org.cellbench.chip.isl94202.StatusRegisters.CFET;
import static org.cellbench.chip.isl94202.StatusRegisters.DFET;
import static org.cellbench.chip.isl94202.StatusRegisters.DOZE;
import static org.cellbench.chip.isl94202.StatusRegisters.IDLE;
import static org.cellbench.chip.isl94202.StatusRegisters.PCFET;
import static org.cellbench.chip.isl94202.StatusRegisters.PDWN;
import static org.cellbench.chip.isl94202.StatusRegisters.PSD;
import static org.cellbench.chip.isl94202.StatusRegisters.SLEEP;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_CBAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cellbench.chip.Control.Item;
import org.cellbench.register.Field;
import org.cellbench.register.Image;

/** What a host can switch, choose or trigger, and how each shows in the registers. */
final class ControlItems {
  static final Map<Field, String> DANGERS =
      Map.of(
          PSD, "PSD goes high. On many boards that blows a fuse and ends the pack for good.",
          PDWN,
              "The chip opens its FETs, forgets its registers and stops answering until a charger"
                  + " is connected. Unplug the adapter meanwhile: its pull-ups can feed the chip.",
          SLEEP,
              "The chip opens its FETs and stops measuring. It may need a charger or a load to"
                  + " wake.");

  static final String MODE = "mode";
  static final String GAIN = "gain";
  static final String BALANCE = "CB";
  static final String CLEAR_LOAD = "clear-load-error";
  static final String CLEAR_CHARGER = "clear-charger-error";
  static final String WIRE_TEST = "open-wire-scan";
  static final List<String> MODES = List.of("auto", "idle", "doze", "sleep", "powerdown");
  static final List<Field> MODE_BITS = List.of(IDLE, DOZE, SLEEP, PDWN);
  static final List<String> GAINS = List.of("x50", "x5", "x500");
  static final List<Field> FETS = List.of(CFET, DFET, PCFET);

  private ControlItems() {}

  static List<Item> of(Image registers) {
    List<Item> items = new ArrayList<>();
    for (Field fet : FETS) {
      items.add(
          new Item(
              fet.name(),
              "FETs",
              fet.name(),
              fet.title() + ". Switching one takes all three from the chip.",
              Item.SWITCH,
              Map.of()));
    }
    for (Readings.Cell cell : new Readings(registers).cells()) {
      items.add(
          new Item(
              BALANCE + cell.number(),
              "Balancing switches",
              "Cell " + cell.number(),
              "Drains " + cell.name() + " through its balancing resistor.",
              Item.SWITCH,
              Map.of()));
    }
    items.add(
        new Item(
            MODE,
            "Chip",
            "Mode",
            "Holds the chip in a power mode.",
            MODES,
            Map.of(
                "sleep",
                requireNonNull(DANGERS.get(SLEEP)),
                "powerdown",
                requireNonNull(DANGERS.get(PDWN)))));
    items.add(
        new Item(
            GAIN,
            "Chip",
            "Current gain",
            "x5 reads up to 250 mV across the shunt, x50 up to 25 mV, x500 up to 2.5 mV.",
            GAINS,
            Map.of()));
    items.add(
        new Item(
            PSD.name(),
            "Chip",
            "PSD pin",
            PSD.description(),
            Item.SWITCH,
            Map.of("on", requireNonNull(DANGERS.get(PSD)))));
    items.add(
        Item.action(
            CLEAR_LOAD,
            "Actions",
            "Clear load error",
            "Clears DOCF and DSCF, if the load is gone."));
    items.add(
        Item.action(
            CLEAR_CHARGER,
            "Actions",
            "Clear charger error",
            "Clears COCF, if the charger is gone."));
    items.add(
        new Item(
            WIRE_TEST,
            "Actions",
            "Open-wire scan",
            "Tests every cell wire now.",
            List.of(),
            registers.isSet(OWPSD)
                ? Map.of("", "OWPSD is set, so an open wire will raise PSD, which may blow a fuse.")
                : Map.of()));
    return items;
  }

  static String value(Item item, Image registers) {
    if (item.choices().isEmpty()) {
      return "";
    }
    if (item.id().equals(MODE)) {
      return MODES.get(
          MODE_BITS.stream().filter(registers::isSet).findFirst().map(MODE_BITS::indexOf).orElse(-1)
              + 1);
    }
    if (item.id().equals(GAIN)) {
      return "x" + new Readings(registers).currentGain();
    }
    boolean on =
        item.id().startsWith(BALANCE)
            ? registers.isSet(UC_CBAL)
                && new Readings(registers)
                    .balancing().stream()
                        .anyMatch(cell -> item.id().equals(BALANCE + cell.number()))
            : registers.isSet(bit(item));
    return Item.SWITCH.get(on ? 1 : 0);
  }

  static Field bit(Item item) {
    return Isl94202.MAP.named(item.id()).orElseThrow();
  }
}
