package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Address.BALANCE;
import static org.cellbench.chip.frontend.Address.DISCHARGE_SET;
import static org.cellbench.chip.frontend.Address.ENABLES;
import static org.cellbench.chip.frontend.Address.FEATURE_SET;
import static org.cellbench.chip.frontend.Address.FETS;
import static org.cellbench.chip.frontend.StatusRegisters.CFET;
import static org.cellbench.chip.frontend.StatusRegisters.DFET;
import static org.cellbench.chip.frontend.StatusRegisters.POR;
import static org.cellbench.chip.frontend.StatusRegisters.SLEEP;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** Judges a transfer that someone typed as bytes. */
final class RawWriteRules {
  private RawWriteRules() {}

  /** Why it may never be sent, if so. */
  static Optional<String> refusal(FrontEndModel model, byte[] write) {
    int start = write[0] & 0xFF;
    int base = model.cascaded() && start >= UpperFields.BASE ? UpperFields.BASE : 0;
    if (start + Math.max(0, write.length - 2) > base + ENABLES) {
      return Optional.of(
          "That goes past the chip's registers. Use 0x00 to 0x08"
              + (model.cascaded() ? ", or 0x10 to 0x18 for those of the ISL9217." : "."));
    }
    return after(Image.zeros(model.map.size()), write).isSet(UpperFields.U_WKPOL)
        ? Optional.of(
            "U_WKPOL is never set: nothing could wake the ISL9217 again. Write bit 0 as 0.")
        : Optional.empty();
  }

  static List<Finding> review(FrontEndModel model, byte[] write, Context now, boolean supervised) {
    Image before = now.image();
    Image after = after(before, write);
    List<Finding> findings =
        new ArrayList<>(SettingRules.check(model, new Context(now.board(), after)));
    findings.removeAll(SettingRules.check(model, now));
    for (Field field : List.of(SLEEP, POR, UpperFields.U_SLEEP, UpperFields.U_POR)) {
      if (after.isSet(field) && !before.isSet(field)) {
        findings.add(
            Finding.error(
                "This sets %s, which turns that chip's outputs off.".formatted(field.name()),
                "The sleep and reset controls do it in the right order.",
                field));
      }
    }
    for (int address = write[0]; address < write[0] + write.length - 1; address++) {
      int register = address % UpperFields.BASE;
      // Bit n of the enables unlocks register n.
      if (register >= DISCHARGE_SET
          && register <= FEATURE_SET
          && (before.get(address - register + ENABLES) >> register & 1) == 0) {
        findings.add(
            Finding.warning(
                "Register %s is locked, so the chip will acknowledge the byte and drop it."
                    .formatted(Numbers.hex(address)),
                "Set its bit in the write enables first, or write a profile."));
      }
      if (supervised && (register == FETS || register == BALANCE)) {
        findings.add(
            Finding.error(
                "The supervisor is switching register %s.".formatted(Numbers.hex(address)),
                "Stop it first."));
      }
    }
    if (Stream.concat(Stream.of(CFET, DFET), model.switches.stream())
        .anyMatch(field -> after.isSet(field) && !before.isSet(field))) {
      findings.add(
          Finding.warning(
              "This turns a FET or balancing on, and nothing will turn it off, whatever the cells"
                  + " do.",
              "Turn it off again before you leave."));
    }
    return findings;
  }

  private static Image after(Image before, byte[] write) {
    return before.with(write[0], Arrays.copyOfRange(write, 1, write.length));
  }
}
