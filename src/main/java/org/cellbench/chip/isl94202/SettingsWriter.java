package org.cellbench.chip.isl94202;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.isl94202.Settings.CELLF_PSD;
import static org.cellbench.chip.isl94202.Settings.CELLS;
import static org.cellbench.chip.isl94202.Settings.OVLO;
import static org.cellbench.chip.isl94202.Settings.OWPSD;
import static org.cellbench.chip.isl94202.Settings.SLV;
import static org.cellbench.chip.isl94202.Settings.UVLOPD;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.cellbench.bus.BusException;
import org.cellbench.register.Field;
import org.cellbench.register.Image;

/** Writes settings to a running chip, so that stopping after any byte cannot raise PSD. */
final class SettingsWriter {
  /** Bits that turn a fault into something that cannot be undone from the bus. */
  private static final List<Field> TRIGGERS = List.of(CELLF_PSD, OWPSD, UVLOPD);

  private static final int SCANS_TO_SETTLE = 2;

  private final Link link;
  private final Poller reader;
  private Image held;

  private SettingsWriter(Link link, Poller reader, Image held) {
    this.link = link;
    this.reader = reader;
    this.held = held;
  }

  /** Returns false if {@code proceed} said no, perhaps with protections still disarmed. */
  static boolean load(Link link, Poller reader, Image held, Image target, Predicate<Image> proceed)
      throws BusException {
    return new SettingsWriter(link, reader, held).load(target, proceed);
  }

  /** Turns off all that could raise PSD or power the chip down. */
  static void disarm(Link link, Poller reader) throws BusException {
    SettingsWriter writer = new SettingsWriter(link, reader, reader.readSettings());
    reader.forgetSettings();
    writer.write(Isl94202Recovery.disarmed(writer.held));
    writer.confirm();
  }

  private boolean load(Image target, Predicate<Image> proceed) throws BusException {
    if (held.equals(target)) {
      return proceed.test(reader.readStatus());
    }
    boolean newCells = held.get(CELLS) != target.get(CELLS);
    if (!newCells && !proceed.test(reader.readStatus())) {
      return false;
    }
    reader.forgetSettings();
    write(withoutTriggers(held));
    if (newCells) {
      // The new inputs have never been measured, and may hold anything or nothing. A lockout or an
      // open-wire flag that they raised would outlast them, and meet the triggers when those go
      // back.
      write(
          held.with(OVLO, Scales.FULL).with(Settings.UVLO, 0).with(SLV, 0).with(Settings.DOWD, 1));
      confirm();
      write(held.with(CELLS, target.get(CELLS)));
      confirm();
      if (!proceed.test(reader.awaitScans(SCANS_TO_SETTLE))) {
        return false;
      }
    }
    // The wire test follows a failed-cell flag, so it stays off until an old one has cleared.
    boolean noWireTest = target.isSet(OWPSD) && held.isSet(Settings.DOWD);
    write(withoutTriggers(noWireTest ? target.with(Settings.DOWD, 1) : target));
    if (!held.equals(target)) {
      confirm();
      // A failed-cell flag left by the old settings must clear before it is wired to PSD.
      reader.awaitScans(SCANS_TO_SETTLE);
      write(target);
    }
    confirm();
    return true;
  }

  private static Image withoutTriggers(Image settings) {
    Image disarmed = settings;
    for (Field trigger : TRIGGERS) {
      disarmed = disarmed.with(trigger, 0);
    }
    return disarmed;
  }

  private void write(Image next) throws BusException {
    for (int address = 0; address < Settings.SIZE; address += 2) {
      byte[] word = next.bytes(address, address + 2);
      if (Arrays.equals(word, held.bytes(address, address + 2))) {
        continue;
      }
      if (address == OVLO.address()) {
        writeLockout(next);
      } else {
        link.write(address, word);
      }
      held = held.with(address, word);
    }
  }

  /** Of the two possible half-written values, passes through the higher one. */
  private void writeLockout(Image next) throws BusException {
    int low = OVLO.address();
    int high = OVLO.lastAddress();
    boolean highFirst =
        held.with(high, next.get(high)).get(OVLO) > held.with(low, next.get(low)).get(OVLO);
    for (int address : highFirst ? List.of(high, low) : List.of(low, high)) {
      link.write(address, next.get(address));
    }
  }

  private void confirm() throws BusException {
    List<Field> wrong = Isl94202.MAP.differing(reader.readSettings(), held);
    if (!wrong.isEmpty()) {
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "The registers did not take the new %s."
              .formatted(wrong.stream().map(Field::name).collect(joining(", "))),
          "Check the wiring, and that no other host is writing to the chip.");
    }
  }
}
