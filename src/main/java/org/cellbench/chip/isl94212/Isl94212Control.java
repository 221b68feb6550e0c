package org.cellbench.chip.isl94212;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.isl94212.Operations.COUNT;
import static org.cellbench.chip.isl94212.Operations.FFSN;
import static org.cellbench.chip.isl94212.Operations.FFSP;
import static org.cellbench.chip.isl94212.Operations.ITEMP;
import static org.cellbench.chip.isl94212.Operations.LOST;
import static org.cellbench.chip.isl94212.Operations.PAR;
import static org.cellbench.chip.isl94212.Operations.VBAT;
import static org.cellbench.chip.isl94212.Operations.VCELL;
import static org.cellbench.chip.isl94212.Operations.VREF;
import static org.cellbench.chip.isl94212.Operations.XT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Control;
import org.cellbench.chip.Devices;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** The chip's commands, each sent to every device. */
final class Isl94212Control implements Control {
  private static final Map<String, Command> SCANS =
      Map.of(
          "scan-voltages",
          Command.SCAN_VOLTAGES,
          "scan-temperatures",
          Command.SCAN_TEMPERATURES,
          "scan-mixed",
          Command.SCAN_MIXED,
          "scan-wires",
          Command.SCAN_WIRES,
          "scan-all",
          Command.SCAN_ALL);

  private static final List<Field> ELEMENTS =
      Stream.of(List.of(VBAT), VCELL, List.of(ITEMP), XT, List.of(VREF))
          .flatMap(List::stream)
          .toList();

  private static final List<Item> ITEMS =
      List.of(
          action(
              "clear-faults",
              "Faults",
              "Clear faults",
              "Clears every latched fault. One whose cause remains comes back."),
          action(
              "check-registers",
              "Faults",
              "Check registers",
              "Compares the registers with the checksum that was stored at the last write. A"
                  + " mismatch raises PAR."),
          action(
              "scan-voltages",
              "Scan once",
              "Voltages",
              "Scans the cells, VBAT and the chip's temperature."),
          action(
              "scan-temperatures",
              "Scan once",
              "Temperatures",
              "Scans the thermistors and the second reference."),
          action(
              "scan-mixed",
              "Scan once",
              "Mixed",
              "Scans the voltages, with thermistor 1 in the middle."),
          action(
              "scan-wires", "Scan once", "Wires", "Tests each sense wire. An open one raises OW."),
          action(
              "scan-all",
              "Scan once",
              "All",
              "Scans the voltages, the wires and the temperatures."),
          new Item(
              "measure",
              "Scan once",
              "Measure",
              "Measures one input alone.",
              ELEMENTS.stream().map(Isl94212Control::choice).toList(),
              Map.of()),
          action(
              "sleep",
              "Power",
              "Sleep",
              "Ends balancing and puts every device to sleep. Settings are kept. Any command or a"
                  + " new connection wakes them."),
          action("wake", "Power", "Wake", "Wakes every device."),
          new Item(
              "reset",
              "Power",
              "Reset",
              "Restarts every device, and addresses the chain again.",
              List.of(),
              Map.of(
                  "",
                  "Every device goes back to its factory settings, in which no limit is"
                      + " checked.")));

  private final Stack stack;
  private final SettingsWriter writer;
  private final Balancer balancer;
  private boolean editedByHand;
  private String measured = "";

  Isl94212Control(Stack stack, SettingsWriter writer, Balancer balancer) {
    this.stack = stack;
    this.writer = writer;
    this.balancer = balancer;
  }

  private static Item action(String id, String group, String title, String description) {
    return new Item(id, group, title, description, List.of(), Map.of());
  }

  private static String choice(Field element) {
    return element.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String caution() {
    return "These commands go to every device. Cleared faults release the FAULT pin, which may"
        + " close a contactor.";
  }

  @Override
  public List<Item> items(Image registers) {
    return ITEMS;
  }

  @Override
  public String value(Item item, Image registers) {
    return item.choices().isEmpty() ? "" : measured.isEmpty() ? "none" : measured;
  }

  @Override
  public Result apply(Item item, String value) throws BusException {
    stack.disturb();
    return switch (item.id()) {
      case "clear-faults" -> stack.obtain(this::clearFaults);
      case "check-registers" -> stack.obtain(this::checkRegisters);
      case "sleep" -> sleep();
      case "wake" -> wake();
      case "reset" -> reset();
      default -> stack.obtain(() -> scan(item, value));
    };
  }

  private Result clearFaults() throws BusException {
    writer.clearFaults(stack.devices(), device -> Image.zeros(Layout.SIZE));
    stack.devices().forEach(device -> stack.mirror.set(device, LOST, 0));
    String left = faults();
    return new Result(
        left.isEmpty(),
        left.isEmpty() ? "No fault is set now." : "Some faults came straight back." + left);
  }

  private Result checkRegisters() throws BusException {
    if (balancer.running()) {
      return busy("A mismatch would stop it, and the registers change while it runs.");
    }
    stack.tell(stack.devices(), Command.CHECK_CHECKSUM);
    stack.refresh(stack.devices());
    List<Integer> bad = stack.where(now -> now.isSet(PAR));
    return new Result(
        bad.isEmpty(),
        bad.isEmpty()
            ? "The registers fit their checksum."
            : Devices.title(bad)
                + ": PAR is set. A register has changed since the checksum was stored, or none has"
                + " been stored since power-on.");
  }

  private static Result busy(String why) {
    return new Result(false, "Stop the balancing first. " + why);
  }

  private Result scan(Item item, String value) throws BusException {
    if (balancer.running()) {
      return busy("A scan now would read the cells wrongly and raise false faults.");
    }
    List<Integer> all = stack.devices();
    Optional<Field> element =
        ELEMENTS.stream().filter(field -> choice(field).equals(value)).findFirst();
    stack.link.run(Stack.reads(all, List.of(COUNT)));
    List<Integer> counts = all.stream().map(device -> stack.mirror.get(device, COUNT)).toList();
    stack.link.run(
        element.isPresent()
            ? all.stream()
                .map(
                    device ->
                        Frame.command(
                            device, Command.MEASURE, Layout.address(element.get().address())))
                .toList()
            : List.of(Frame.command(Frame.ALL, requireNonNull(SCANS.get(item.id())))));
    stack.link.run(Stack.reads(all, Group.VOLTAGES, Group.TEMPERATURES, Group.FAULTS));
    List<Integer> deaf =
        all.stream()
            .filter(device -> stack.mirror.get(device, COUNT) == counts.get(device - 1))
            .toList();
    if (!deaf.isEmpty()) {
      return new Result(false, Devices.title(deaf) + " did not take the command.");
    }
    if (element.isEmpty()) {
      String faults = faults();
      return new Result(true, "Scanned." + (faults.isEmpty() ? " No fault is set." : faults));
    }
    measured = value;
    Field field = element.get();
    // The board is not known here, so a thermistor is given in volts.
    Function<Context, String> text =
        context ->
            XT.contains(field)
                ? Numbers.volts(Scales.EXTERNAL.volts(context.image().get(field)))
                : field.text(context);
    return new Result(
        true,
        field.name()
            + ": "
            + all.stream()
                .map(device -> text.apply(stack.readings(device).context()))
                .collect(joining(", "))
            + ".");
  }

  /** " OV on devices 1-3." for each fault that is set. */
  private String faults() {
    return Devices.having(
            stack.devices().stream().map(device -> stack.readings(device).faults()).toList())
        .entrySet()
        .stream()
        .map(
            fault ->
                " %s on %s."
                    .formatted(
                        fault.getKey().name(),
                        Devices.title(fault.getValue()).toLowerCase(Locale.ROOT)))
        .collect(joining());
  }

  private Result sleep() throws BusException {
    balancer.stop();
    stack.sleep();
    return new Result(true, "Every device was told to sleep.");
  }

  private Result wake() throws BusException {
    stack.insist(() -> stack.refresh(stack.devices()));
    return new Result(true, Numbers.count(stack.link.devices(), "device") + " awake.");
  }

  private Result reset() throws BusException {
    balancer.stop();
    List<Integer> topDown = new ArrayList<>(stack.devices());
    Collections.reverse(topDown);
    stack.expectNewSettings(topDown);
    stack.tell(topDown, Command.RESET);
    stack.identify();
    List<Integer> kept =
        stack.where(
            now ->
                !Isl94212.MAP.differing(now.image(), Isl94212.MAP.factoryImage()).stream()
                    .allMatch(Isl94212Control::unsureDefault));
    return new Result(
        kept.isEmpty(),
        kept.isEmpty()
            ? "Every device has restarted with its factory settings. Write a profile next."
            : Devices.title(kept) + " did not restart.");
  }

  /** The datasheet gives no power-on value for these. */
  private static boolean unsureDefault(Field setting) {
    return List.of(Settings.USER0, Settings.USER1, Settings.WSCN).contains(setting);
  }

  /** Sees each frame that is sent by hand. */
  void noteRaw(Frame frame) {
    editedByHand |=
        frame.is(Command.BALANCE_ENABLE)
            || (frame.write()
                && frame.page() == 2
                && Isl94212.MAP
                        .register(Layout.offset(2, frame.address()))
                        .maskOf(Field.Role.CONTROL)
                    != 0);
  }

  /** The commands leave nothing to give back. Bits that were set by hand do. */
  @Override
  public void release(Image registersBefore) throws BusException {
    if (editedByHand) {
      makeAutomatic();
    }
  }

  @Override
  public void makeAutomatic() throws BusException {
    balancer.stop();
    stack.insist(
        () ->
            writer.apply(
                writer.edit(
                    stack.devices(), (device, image) -> image.with(FFSP, 0).with(FFSN, 0))));
    editedByHand = false;
  }
}
