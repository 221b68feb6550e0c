package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.StatusRegisters.IDLE;
import static org.cellbench.chip.isl94202.StatusRegisters.OW_STRT;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;

import java.util.function.Predicate;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Readout;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.Numbers;

/** Borrowing a running chip for a write, and handing it back. */
final class Handover {
  /** VBATT and the temperatures are measured on every fourth scan. */
  private static final int SCANS_FOR_EVERYTHING = 5;

  private final Link link;
  private final Poller reader;

  Handover(Link link, Poller reader) {
    this.link = link;
    this.reader = reader;
  }

  /** See {@link Eeprom#load}. */
  boolean load(Image settings, Board board, Predicate<Readout> proceed) throws BusException {
    Image registers = reader.readAll();
    if (registers.isSet(UC_SCAN)) {
      // The cells may have passed a limit while nothing measured them.
      SettingsWriter.disarm(link, reader);
      link.write(UC_SCAN.address(), registers.with(UC_SCAN, 0).get(UC_SCAN.address()));
      registers = reader.awaitScans(SCANS_FOR_EVERYTHING);
    }
    return SettingsWriter.load(
        link,
        reader,
        registers.head(Settings.SIZE),
        settings,
        now -> proceed.test(Readings.readout(board, now)));
  }

  /** See {@link Eeprom#handBack}. This is the way out of every failure, so it gets a second try. */
  void handBack(Image settings, Image registersBefore) throws BusException {
    Link.withASecondTry(() -> handBackOnce(settings, registersBefore));
  }

  private void handBackOnce(Image settings, Image registersBefore) throws BusException {
    reader.selectRegisters();
    int overrides = UC_SCAN.address();
    Image wanted = registersBefore.with(OW_STRT, 0);
    // The scan runs while the settings go back: their safe order depends on fresh flags.
    put(overrides, wanted.with(UC_SCAN, 0));
    SettingsWriter.load(link, reader, reader.readSettings(), settings, registers -> true);
    put(IDLE.address(), wanted);
    if (wanted.isSet(UC_SCAN)) {
      put(overrides, wanted);
    }
  }

  private void put(int address, Image wanted) throws BusException {
    int defined = Isl94202.MAP.at(address).stream().mapToInt(field -> field.maskAt(address)).sum();
    int value = wanted.get(address) & defined;
    if ((link.readAgreed(address) & defined) == value) {
      return;
    }
    link.write(address, value);
    if ((link.read(address, 1)[0] & 0xFF) != value
        && (link.readAgreed(address) & defined) != value) {
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "Control register %s did not go back to %s."
              .formatted(Numbers.hex(address), Numbers.hex(value)),
          "Power-cycle the chip before the pack is used.");
    }
  }

  /** See {@link Driver#write}. */
  boolean write(Image settings, Board board, Predicate<Readout> proceed) throws BusException {
    link.requireWritable();
    Image before = reader.readAll();
    Image old = before.head(Settings.SIZE);
    try {
      boolean loaded = load(settings, board, proceed);
      handBack(loaded ? settings : old, before);
      return loaded;
    } catch (BusException e) {
      String state = " The registers are as they were.";
      try {
        handBack(old, before);
      } catch (BusException again) {
        state =
            " The registers may hold a mix of old and new settings, with some protection off: write"
                + " again, or power-cycle the chip, before the pack is used.";
      }
      throw new BusException(e.kind(), e.problem() + state, e.nextStep(), e);
    }
  }
}
