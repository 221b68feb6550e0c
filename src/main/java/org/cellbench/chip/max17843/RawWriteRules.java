package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.POLARITY;
import static org.cellbench.chip.max17843.StatusRegisters.ALIVECNTEN;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWDISABLE;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWEN;
import static org.cellbench.chip.max17843.StatusRegisters.CBPDIV;
import static org.cellbench.chip.max17843.StatusRegisters.DCHGTIME;
import static org.cellbench.chip.max17843.StatusRegisters.EMGCYDCHG;
import static org.cellbench.chip.max17843.StatusRegisters.FORCEPOR;
import static org.cellbench.chip.max17843.StatusRegisters.NOPEC;
import static org.cellbench.chip.max17843.StatusRegisters.SPOR;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.chip.Devices;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** The dangers of a packet that was typed by hand. */
final class RawWriteRules {
  /** A READALL round the longest chain. */
  private static final int LONGEST_PACKET = Command.readAll(0).length(ChainLocator.MOST_DEVICES);

  private RawWriteRules() {}

  static List<Finding> review(byte[] packet, RegisterBank devices, Board board)
      throws InputException {
    Command command =
        Command.parse(packet)
            .filter(unused -> packet.length <= LONGEST_PACKET)
            .orElseThrow(
                () ->
                    new InputException(
                        "That is not a MAX17843 packet. Give the command, its bytes and the PEC,"
                            + " such as 03 12 00 CB."));
    List<Finding> findings = new ArrayList<>();
    if (!command.sentWithGoodPec(packet)) {
      findings.add(
          Finding.warning(
              "Its PEC is wrong, so no device will obey it.",
              "It should be %s.".formatted(Numbers.hex(command.pecFor(packet)))));
    }
    if (!command.writes()) {
      return findings;
    }
    List<List<Finding>> byDevice =
        devices
            .each()
            .mapToObj(
                device ->
                    command.kind() == Command.Kind.WRITEALL || command.device() == device
                        ? ofWrite(command, new Context(board, devices.image(device)))
                        : List.<Finding>of())
            .toList();
    return Finding.merge(findings, Devices.findings(byDevice));
  }

  private static List<Finding> ofWrite(Command write, Context before) {
    if (2 * write.register() >= before.image().size()) {
      return List.of();
    }
    Image after = Max17843.MAP.register(2 * write.register()).put(before.image(), write.argument());
    if (write.register() == Address.BALDIAGCFG) {
      after = after.with(POLARITY, write.argument() >> 12 & 1);
    }
    List<Finding> findings =
        new ArrayList<>(SettingRules.check(new Context(before.board(), after)));
    findings.removeAll(SettingRules.check(before));
    if (unguarded(after) && (!unguarded(before.image()) || write.register() == Address.BALSWEN)) {
      findings.add(
          Finding.error(
              "This closes balancing switches with no watchdog, so nothing in the chip would open"
                  + " them again.",
              "Set CBPDIV and CBTIMER first, or use the balancing controls.",
              BALSWEN,
              CBPDIV));
    }
    if (armed(after) && !armed(before.image())) {
      findings.add(
          Finding.error(
              "This starts emergency discharge, which drains every cell for hours with no lower"
                  + " limit.",
              "Use the discharge mode of balancing, which watches the cells.",
              EMGCYDCHG));
    }
    if (write.register() == Address.DEVCFG1 && after.isSet(NOPEC)) {
      findings.add(
          Finding.error(
              "With NOPEC, noise on the line can write to any register.", "Leave it off.", NOPEC));
    }
    boolean restarts =
        write.register() == Address.DEVCFG1
            && (after.isSet(SPOR) || after.isSet(FORCEPOR) || !after.isSet(ALIVECNTEN));
    if (restarts || write.register() == Address.ADDRESS || write.register() == Address.DEVCFG2) {
      findings.add(
          Finding.warning(
              "This may take the device out of the chain.",
              "cellbench then starts the chain again, with the settings that it had."));
    }
    return findings;
  }

  private static boolean unguarded(Image image) {
    boolean closed =
        image.isSet(BALSWEN) || SwitchChecks.closesSwitches(image.get(StatusRegisters.BALSWDIAG));
    return closed && !image.isSet(CBPDIV) && !image.isSet(BALSWDISABLE);
  }

  private static boolean armed(Image image) {
    return image.isSet(EMGCYDCHG) && image.isSet(DCHGTIME);
  }
}
