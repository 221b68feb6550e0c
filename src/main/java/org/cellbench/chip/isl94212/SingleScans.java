package org.cellbench.chip.isl94212;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.isl94212.StatusRegisters.COUNT;
import static org.cellbench.chip.isl94212.StatusRegisters.ITEMP;
import static org.cellbench.chip.isl94212.StatusRegisters.VBAT;
import static org.cellbench.chip.isl94212.StatusRegisters.VCELL;
import static org.cellbench.chip.isl94212.StatusRegisters.VREF;
import static org.cellbench.chip.isl94212.StatusRegisters.XT;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Control;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Reading;
import org.cellbench.register.Field;

/** The scan and measure commands, as actions that a user can try. */
final class SingleScans {
  private static final String SCAN = "Scan once";
  private static final String MEASURE = "Measure one input at a time";

  /** A scan has no {@code elements}; Measure is sent once for each. */
  private record Action(Control.Item item, Command command, List<Field> elements) {
    Action(String id, String title, String description, Command command, List<Field> elements) {
      this(
          Control.Item.action(id, elements.isEmpty() ? SCAN : MEASURE, title, description),
          command,
          elements);
    }
  }

  private static final List<Action> ACTIONS =
      List.of(
          new Action(
              "scan-voltages",
              "Voltages",
              "Scans the cells, VBAT and the chip's temperature.",
              Command.SCAN_VOLTAGES,
              List.of()),
          new Action(
              "scan-temperatures",
              "Temperatures",
              "Scans the thermistors and the second reference.",
              Command.SCAN_TEMPERATURES,
              List.of()),
          new Action(
              "scan-mixed",
              "Mixed",
              "Scans the voltages, with thermistor 1 in the middle.",
              Command.SCAN_MIXED,
              List.of()),
          new Action(
              "scan-wires",
              "Wires",
              "Tests each sense wire. An open one raises OW.",
              Command.SCAN_WIRES,
              List.of()),
          new Action(
              "scan-all",
              "All",
              "Scans the voltages, the wires and the temperatures.",
              Command.SCAN_ALL,
              List.of()),
          new Action(
              "measure-cells",
              "Cells",
              "Measures each cell input by itself.",
              Command.MEASURE,
              VCELL),
          new Action(
              "measure-vbat",
              "VBAT",
              "Measures each device's supply.",
              Command.MEASURE,
              List.of(VBAT)),
          new Action(
              "measure-sensors",
              "Sensors",
              "Measures each temperature input and the second reference.",
              Command.MEASURE,
              Stream.of(List.of(ITEMP), XT, List.of(VREF)).flatMap(List::stream).toList()));

  private final DaisyChain stack;

  SingleScans(DaisyChain stack) {
    this.stack = stack;
  }

  static List<Control.Item> items() {
    return ACTIONS.stream().map(Action::item).toList();
  }

  /** Also brings the faults in the mirror up to date. */
  Control.Result run(Control.Item item) throws BusException {
    Action action = ACTIONS.stream().filter(one -> one.item.equals(item)).findFirst().orElseThrow();
    List<Integer> all = stack.devices();
    stack.link.run(DaisyChain.reads(all, List.of(COUNT)));
    List<Integer> counts = all.stream().map(device -> stack.mirror.get(device, COUNT)).toList();
    if (action.elements.isEmpty()) {
      stack.tell(List.of(Frame.ALL), action.command);
    }
    for (Field element : action.elements) {
      stack.link.run(
          all.stream()
              .map(
                  device ->
                      Frame.command(device, action.command, ImageLayout.address(element.address())))
              .toList());
    }
    stack.link.run(
        DaisyChain.reads(
            all, RegisterGroup.VOLTAGES, RegisterGroup.TEMPERATURES, RegisterGroup.FAULTS));
    List<Integer> deaf =
        all.stream()
            .filter(
                device ->
                    ((stack.mirror.get(device, COUNT) - counts.get(device - 1)) & COUNT.maxCode())
                        < Math.max(1, action.elements.size()))
            .toList();
    if (!deaf.isEmpty()) {
      return new Control.Result(false, Devices.title(deaf) + " missed a command. Try again.");
    }
    return new Control.Result(
        true,
        action.elements.isEmpty()
            ? "Scanned."
            : action.elements.stream().map(this::span).collect(joining(", ", "", ".")));
  }

  /** Over all devices. The board is not known here, so a thermistor is given in volts. */
  private String span(Field element) {
    List<String> ends =
        stack.devices().stream()
            .map(stack::readings)
            .map(now -> Reading.of(value(element, now)))
            .sorted(Comparator.comparingDouble(Reading::value))
            .map(reading -> element.equals(ITEMP) ? reading.text(1, "°C") : reading.text(3, "V"))
            .distinct()
            .toList();
    return element.name()
        + " "
        + ends.get(0)
        + (ends.size() > 1 ? " to " + ends.get(ends.size() - 1) : "");
  }

  private static double value(Field element, Readings now) {
    if (element.equals(VREF)) {
      return Scales.referenceVolts(now.image());
    }
    return XT.contains(element)
        ? Scales.EXTERNAL.volts(now.image().get(element))
        : element.value(now.context()).orElseThrow();
  }
}
