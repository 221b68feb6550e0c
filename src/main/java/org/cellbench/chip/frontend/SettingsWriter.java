package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Address.DISCHARGE_SET;
import static org.cellbench.chip.frontend.Address.ENABLES;
import static org.cellbench.chip.frontend.Address.FEATURE_SET;
import static org.cellbench.chip.frontend.StatusRegisters.CHSETEN;
import static org.cellbench.chip.frontend.StatusRegisters.DISSETEN;
import static org.cellbench.chip.frontend.StatusRegisters.FSETEN;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** Unlocks the settings, writes them, locks them and reads back: a lost write gives no sign. */
record SettingsWriter(Link link) {
  /** The registers must have just been read. */
  void write(Image settings) throws BusException {
    Image before = link.model.map.definedSettings(link.seen());
    try {
      put(link.model.map.definedSettings(settings));
    } catch (BusException e) {
      if (e.kind() == BusException.Kind.WRONG_CHIP) {
        throw e;
      }
      throw new BusException(e.kind(), e.problem() + " " + putBack(before), e.nextStep(), e);
    }
  }

  private String putBack(Image before) {
    try {
      put(before);
      return "The settings are as they were.";
    } catch (BusException e) {
      return "The old settings could not be put back, so the chip may hold a mix of both.";
    }
  }

  private void put(Image settings) throws BusException {
    for (int base : link.bases()) {
      List<Integer> stale = new ArrayList<>();
      for (int address = base + (base == 0 ? DISCHARGE_SET : FEATURE_SET);
          address <= base + FEATURE_SET;
          address++) {
        if (link.read(address) != settings.get(address)) {
          stale.add(address);
        }
      }
      int locks =
          FSETEN.maskAt(ENABLES)
              | (base == 0 ? CHSETEN.maskAt(ENABLES) | DISSETEN.maskAt(ENABLES) : 0);
      if (!stale.isEmpty()) {
        link.set(base + ENABLES, locks, true);
      }
      for (int address : stale) {
        link.write(address, settings.get(address));
      }
      link.set(base + ENABLES, locks, false);
      for (int address : stale) {
        verify(address, settings.get(address));
      }
    }
  }

  private void verify(int address, int wanted) throws BusException {
    int found = link.read(address);
    if (found != wanted) {
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "Register %s reads %s after %s was written."
              .formatted(Numbers.hex(address), Numbers.hex(found), Numbers.hex(wanted)),
          "Check the link with `cellbench doctor`, and that no other host is on the bus.");
    }
  }
}
