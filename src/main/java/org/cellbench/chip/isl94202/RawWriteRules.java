package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CELLS;
import static org.cellbench.chip.isl94202.StatusRegisters.EEEN;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.chip.Chip;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Judges a write that someone typed as bytes. */
final class RawWriteRules {
  private RawWriteRules() {}

  static List<Finding> check(byte[] write, Context registers) throws InputException {
    int start = write[0] & 0xFF;
    if (Link.isForbidden(start)) {
      throw new InputException(
          "%s is reserved or holds factory calibration, and is never written. Write only 0x00 to 0x4B, 0x50 to 0x57 and 0x80 to 0xAB."
              .formatted(Numbers.hex(start)));
    }
    Image before = registers.image();
    if (start < StatusRegisters.START && before.isSet(EEEN)) {
      return List.of(
          Finding.error(
              "EEEN is set, so this goes to the EEPROM with no backup, and a page that is not"
                  + " written whole is lost.",
              "Program a profile instead."));
    }
    Image after = after(write, before);
    return start < Settings.SIZE
        ? ofSettings(registers, new Context(registers.board(), after))
        : ofControls(before, after);
  }

  /** The registers as the write would leave them. */
  static Image after(byte[] write, Image before) {
    int start = write[0] & 0xFF;
    Image after = before;
    for (int i = 1; i < write.length; i++) {
      // A write wraps inside its page.
      after = after.with(start / Link.PAGE * Link.PAGE + (start + i - 1) % Link.PAGE, write[i]);
    }
    return after;
  }

  private static List<Finding> ofSettings(Context before, Context after) {
    Chip chip = new Isl94202();
    List<Finding> findings = new ArrayList<>(chip.check(after));
    findings.removeAll(chip.check(before));
    findings.addAll(PackRules.check(after, new Readings(before)));
    if (before.image().get(CELLS) != after.image().get(CELLS) || before.image().isSet(UC_SCAN)) {
      findings.removeIf(finding -> finding.level() == Finding.Level.NOTE);
      findings.add(
          Finding.error(
              "This acts on cells that have no fresh measurement, which could raise PSD.",
              "Write a profile to the registers instead: that measures them first."));
    }
    return findings;
  }

  private static List<Finding> ofControls(Image before, Image after) {
    List<Finding> findings = new ArrayList<>();
    ControlItems.DANGERS.forEach(
        (bit, danger) -> {
          if (after.isSet(bit) && !before.isSet(bit)) {
            findings.add(
                Finding.error(
                    "This sets " + bit.name() + ". " + danger, "Go on only if you mean it.", bit));
          }
        });
    if (after.get(UC_SCAN.address()) != before.get(UC_SCAN.address())) {
      BoardObservations.overrides(after).ifPresent(findings::add);
    }
    return findings;
  }
}
