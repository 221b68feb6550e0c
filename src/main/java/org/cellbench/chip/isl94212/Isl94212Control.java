package org.cellbench.chip.isl94212;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.isl94212.StatusRegisters.FFSN;
import static org.cellbench.chip.isl94212.StatusRegisters.FFSP;
import static org.cellbench.chip.isl94212.StatusRegisters.LOST;
import static org.cellbench.chip.isl94212.StatusRegisters.PAR;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Control;
import org.cellbench.chip.Devices;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** The chip's commands, each sent to every device. */
final class Isl94212Control implements Control {
  private static final List<Item> OWN_ITEMS =
      List.of(
          Item.action(
              "clear-faults",
              "Faults",
              "Clear faults",
              "Clears every latched fault. One whose cause remains comes back."),
          Item.action(
              "check-registers",
              "Faults",
              "Check registers",
              "Compares the registers with the checksum that was stored at the last write. A"
                  + " mismatch raises PAR."),
          Item.action(
              "sleep",
              "Power",
              "Sleep",
              "Ends balancing and puts every device to sleep. Settings are kept. Any command or a"
                  + " new connection wakes them."),
          Item.action("wake", "Power", "Wake", "Wakes every device."),
          Item.action(
                  "reset",
                  "Power",
                  "Reset",
                  "Restarts every device, and addresses the chain again.")
              .dangerous(
                  "Every device goes back to its factory settings, in which no limit is"
                      + " checked."));

  private final DaisyChain stack;
  private final SettingsWriter writer;
  private final Balancer balancer;
  private boolean editedByHand;

  Isl94212Control(DaisyChain stack, SettingsWriter writer, Balancer balancer) {
    this.stack = stack;
    this.writer = writer;
    this.balancer = balancer;
  }

  @Override
  public String caution() {
    return "These commands go to every device. Cleared faults release the FAULT pin, which may"
        + " close a contactor.";
  }

  @Override
  public List<Item> items(Image registers) {
    return Stream.concat(OWN_ITEMS.stream(), SingleScans.items().stream()).toList();
  }

  @Override
  public String value(Item item, Image registers) {
    return "";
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
      default -> stack.obtain(() -> scan(item));
    };
  }

  private Result clearFaults() throws BusException {
    writer.clearFaults(stack.devices(), device -> Image.zeros(ImageLayout.SIZE));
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
    stack.refresh(stack.devices());
    List<Integer> faulted =
        stack.where(now -> !now.isSet(PAR) && ImageLayout.word(now.image(), PAR) != 0);
    if (!faulted.isEmpty()) {
      return new Result(
          false,
          "Clear the faults of %s first. The checksum may cover them, and a mismatch would stop the scanning."
              .formatted(Devices.numbered("device", faulted)));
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

  private Result scan(Item item) throws BusException {
    if (balancer.running()) {
      return busy("A scan now would read the cells wrongly and raise false faults.");
    }
    Result result =
        stack.continuous.whilePaused(stack.devices(), () -> new SingleScans(stack).run(item));
    String faults = faults();
    return new Result(
        result.obeyed(), result.message() + (faults.isEmpty() ? " No fault is set." : faults));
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
                    .formatted(fault.getKey().name(), Devices.numbered("device", fault.getValue())))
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
    List<Integer> topDown = new ArrayList<>(stack.reached());
    Collections.reverse(topDown);
    stack.expectNewSettings(topDown);
    stack.tell(topDown, Command.RESET);
    stack.identify();
    List<Integer> kept = stack.where(now -> !Settings.asAtPowerOn(now.image()));
    return new Result(
        kept.isEmpty(),
        kept.isEmpty()
            ? "Every device has restarted with its factory settings. Write a profile next."
            : Devices.title(kept) + " did not restart.");
  }

  /** Sees each frame that is sent by hand. */
  void noteRaw(Frame frame) {
    editedByHand |=
        frame.is(Command.BALANCE_ENABLE)
            || (frame.write()
                && frame.page() == 2
                && Isl94212.MAP
                        .register(ImageLayout.offset(2, frame.address()))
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
