package org.cellbench.chip.isl94212;

import static java.util.Objects.requireNonNull;
import static org.cellbench.chip.isl94212.Settings.CELLS;
import static org.cellbench.chip.isl94212.Settings.ETL;
import static org.cellbench.chip.isl94212.Settings.ISCN;
import static org.cellbench.chip.isl94212.Settings.OVL;
import static org.cellbench.chip.isl94212.Settings.SCAN;
import static org.cellbench.chip.isl94212.Settings.TOT;
import static org.cellbench.chip.isl94212.Settings.USER0;
import static org.cellbench.chip.isl94212.Settings.USER1;
import static org.cellbench.chip.isl94212.Settings.UVL;
import static org.cellbench.chip.isl94212.Settings.WDG;
import static org.cellbench.chip.isl94212.StatusRegisters.BTM;
import static org.cellbench.chip.isl94212.StatusRegisters.FFSN;
import static org.cellbench.chip.isl94212.StatusRegisters.FFSP;
import static org.cellbench.chip.isl94212.StatusRegisters.OC;
import static org.cellbench.chip.isl94212.StatusRegisters.OF;
import static org.cellbench.chip.isl94212.StatusRegisters.OV;
import static org.cellbench.chip.isl94212.StatusRegisters.TFLT;
import static org.cellbench.chip.isl94212.StatusRegisters.UF;
import static org.cellbench.chip.isl94212.StatusRegisters.WP;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.register.Register;

/** Changes page 2 in an order that raises no false fault, reads it back, and seals it. */
final class SettingsWriter {
  private static final int PASSWORD = 0x3A;

  /** A write can be lost without a sign: a stand-alone device acknowledges nothing. */
  private static final int PASSES = 3;

  /** One field of each register, limits before the tests that use them. */
  private static final List<Field> ORDER =
      List.of(OVL, UVL, ETL, CELLS, TOT, USER0, USER1, ISCN, WDG);

  /** The controls that share a register with a setting. */
  private static final List<Field> NEIGHBOURS = List.of(FFSP, FFSN, BTM);

  private static final List<Field> FAULT_REGISTERS = List.of(OF, UF, OC, TFLT, OV);

  private final DaisyChain stack;

  SettingsWriter(DaisyChain stack) {
    this.stack = stack;
  }

  /** Each device's whole image with these settings in it. */
  Map<Integer, Image> over(Map<Integer, Image> settings) {
    return edit(
        List.copyOf(settings.keySet()),
        (device, image) ->
            copy(requireNonNull(settings.get(device)), image, Isl94212.MAP.settings()));
  }

  Map<Integer, Image> edit(List<Integer> devices, BiFunction<Integer, Image, Image> change) {
    Map<Integer, Image> images = new TreeMap<>();
    devices.forEach(device -> images.put(device, change.apply(device, stack.mirror.image(device))));
    return images;
  }

  private static Image copy(Image from, Image onto, List<Field> fields) {
    Image image = onto;
    for (Field field : fields) {
      image = image.with(field, from.get(field));
    }
    return image;
  }

  /**
   * Gives each device the settings, FFSP, FFSN and BTM of its image. The mirror must be fresh. A
   * device that holds them already is left alone.
   */
  void apply(Map<Integer, Image> wanted) throws BusException {
    List<Integer> changed = unlike(wanted);
    List<Integer> left = changed;
    for (int pass = 0; !left.isEmpty(); pass++) {
      if (pass == PASSES) {
        throw new BusException(
            BusException.Kind.CHIP_FAILED,
            "Device %s did not take the new %s."
                .formatted(left.get(0), String.join(", ", wrong(left.get(0), wanted))),
            "Run `cellbench diagnose`, and check that no other host is writing to it.");
      }
      if (pass > 0) {
        stack.rouse();
      }
      send(left, wanted);
      left = unlike(wanted);
    }
    // One that restarted meanwhile has been given everything again.
    changed.forEach(
        device ->
            stack.mirror.set(
                device,
                StatusRegisters.LOST,
                requireNonNull(wanted.get(device)).get(StatusRegisters.LOST)));
    stack.tell(changed, Command.CALC_CHECKSUM);
  }

  private List<Integer> unlike(Map<Integer, Image> wanted) {
    return only(List.copyOf(wanted.keySet()), device -> !wrong(device, wanted).isEmpty());
  }

  private void send(List<Integer> devices, Map<Integer, Image> wanted) throws BusException {
    IntFunction<Image> target = device -> requireNonNull(wanted.get(device));
    // Any other device that then turns up with its factory settings has restarted.
    stack.expectNewSettings(only(devices, device -> Settings.asAtPowerOn(target.apply(device))));
    stack.disturb();
    // A scan between two writes would judge the cells by half-made settings.
    List<Integer> scanning = only(devices, device -> stack.mirror.isSet(device, SCAN));
    stack.tellIfPossible(scanning, Command.SCAN_INHIBIT);
    List<Integer> unlocked =
        only(devices, device -> target.apply(device).get(WDG) == 0 && differs(device, target, WDG));
    for (Field field : ORDER) {
      stack.write(
          only(
              devices,
              device ->
                  differs(device, target, field)
                      || (field.equals(ISCN) && unlocked.contains(device))),
          field,
          device ->
              word(target.apply(device).with(WP, unlocked.contains(device) ? PASSWORD : 0), field));
    }
    stack.write(unlocked, WP, device -> word(target.apply(device).with(WP, 0), WP));
    List<Integer> toScan = only(devices, device -> target.apply(device).isSet(SCAN));
    // Polls show these scans until the first that the chip starts itself.
    List<Integer> starting = only(toScan, device -> !scanning.contains(device));
    stack.tell(
        only(starting, device -> !stack.readings(device).balancing()), Command.SCAN_VOLTAGES);
    stack.tell(starting, Command.SCAN_TEMPERATURES);
    stack.tell(toScan, Command.SCAN_CONTINUOUS);
    stack.refresh(only(devices, stack.devices()::contains));
  }

  /**
   * Reads the devices and applies a change that undoes an earlier one. If that fails, each is tried
   * by itself.
   *
   * @param done is told of each device that was read back as wanted
   */
  void putBack(
      List<Integer> devices, BiFunction<Integer, Image, Image> change, Consumer<Integer> done)
      throws BusException {
    try {
      stack.refresh(devices);
      Map<Integer, Image> wanted = edit(devices, change);
      try {
        apply(wanted);
      } finally {
        only(devices, device -> wrong(device, wanted).isEmpty()).forEach(done);
      }
    } catch (BusException e) {
      for (int device : devices.size() > 1 ? devices : List.<Integer>of()) {
        try {
          putBack(List.of(device), change, done);
        } catch (BusException again) {
          e.addSuppressed(again);
        }
      }
      throw e;
    }
  }

  /** Sends every setting to a device that hears, but cannot be read. */
  void sendUnseen(int device, Image image) throws BusException {
    send(List.of(device), Map.of(device, image));
    stack.tell(List.of(device), Command.CALC_CHECKSUM);
  }

  private boolean differs(int device, IntFunction<Image> target, Field field) {
    return device > stack.link.readable()
        || word(stack.mirror.image(device), field) != word(target.apply(device), field);
  }

  /** A register as it is written: reserved and read-only bits are zero, and SCAN has commands. */
  private static int word(Image image, Field field) {
    Register register = Isl94212.MAP.register(field.address());
    int writable = register.maskOf(Field.Role.SETTING) | register.maskOf(Field.Role.CONTROL);
    return register.valueIn(image) & writable & ~register.maskOf(SCAN);
  }

  private List<String> wrong(int device, Map<Integer, Image> wanted) {
    Image held = stack.mirror.image(device);
    return Stream.concat(Isl94212.MAP.settings().stream(), NEIGHBOURS.stream())
        .filter(field -> held.get(field) != requireNonNull(wanted.get(device)).get(field))
        .map(Field::name)
        .toList();
  }

  private static List<Integer> only(List<Integer> devices, Predicate<Integer> test) {
    return devices.stream().filter(test).toList();
  }

  /** Clears each fault that is not set in the device's image in {@code keep}, and the filters. */
  void clearFaults(List<Integer> devices, IntFunction<Image> keep) throws BusException {
    stack.refresh(devices);
    List<Integer> faulted =
        only(
            devices,
            device ->
                FAULT_REGISTERS.stream().anyMatch(field -> surplus(device, field, keep) != 0));
    // The filters come first, or a continuous scan could raise a fault again from the old count.
    IntUnaryOperator setup = device -> word(stack.mirror.image(device), TOT);
    stack.write(faulted, TOT, device -> setup.applyAsInt(device) ^ (1 << TOT.lowBit()));
    stack.write(faulted, TOT, setup);
    // Fault Status comes last: its bits hold until the registers behind them are clear.
    for (Field field : FAULT_REGISTERS) {
      stack.write(
          only(faulted, device -> surplus(device, field, keep) != 0),
          field,
          device ->
              ImageLayout.word(stack.mirror.image(device), field)
                  & ImageLayout.word(keep.apply(device), field));
    }
    stack.tell(faulted, Command.CALC_CHECKSUM);
    stack.refresh(faulted);
  }

  private int surplus(int device, Field field, IntFunction<Image> keep) {
    return ImageLayout.word(stack.mirror.image(device), field)
        & ~ImageLayout.word(keep.apply(device), field);
  }
}
