package org.cellbench.chip.isl94212;

import static org.cellbench.chip.isl94212.StatusRegisters.BEN;
import static org.cellbench.chip.isl94212.StatusRegisters.FFSN;
import static org.cellbench.chip.isl94212.StatusRegisters.FFSP;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** What may be sent by hand, and what to say first. */
final class RawWriteRules {
  private RawWriteRules() {}

  static Frame allowed(Link link, byte[] bytes) throws InputException {
    Frame frame =
        link.decode(bytes)
            .orElseThrow(
                () ->
                    new InputException(
                        link.chained()
                            ? "That is not one frame. A read or a command has 3 bytes, as in \"13"
                                + " 30 0F\"; a write has 4, with bit 3 of the first set."
                            : "That is not one frame. A read or a command has 2 bytes, as in \"11"
                                + " C0\"; a write has 3, with bit 7 of the first set."));
    if (frame.write() && (frame.page() == 4 || frame.page() == 5)) {
      throw new InputException(
          "Pages 4 and 5 hold the factory's calibration, and are never written.");
    }
    return frame;
  }

  static List<Finding> review(DaisyChain stack, byte[] bytes, Board board) throws InputException {
    Frame frame = allowed(stack.link, bytes);
    if (stack.link.chained() && !Frame.sealed(bytes, 0, bytes.length)) {
      return List.of(
          Finding.warning(
              "The CRC is wrong, so the chain will answer NAK.",
              "With the right one, the frame is %s.".formatted(Numbers.hex(frame.daisyBytes()))));
    }
    if (frame.is(Command.RESET)) {
      return List.of(
          Finding.error(
              "Reset takes the device's limits and its address away.",
              "Force it if you mean to, and write the profile again."));
    }
    if (frame.is(Command.BALANCE_ENABLE)) {
      return List.of(unwatchedBalancing());
    }
    if (!frame.write() || frame.page() != 2 || !stack.devices().contains(frame.device())) {
      return List.of();
    }
    Image before = stack.mirror.image(frame.device());
    Image after =
        Isl94212.MAP.register(ImageLayout.offset(2, frame.address())).put(before, frame.data());
    List<Finding> findings = new ArrayList<>(SettingRules.check(new Context(board, after)));
    findings.removeAll(SettingRules.check(new Context(board, before)));
    if (after.isSet(BEN) && !before.isSet(BEN)) {
      findings.add(unwatchedBalancing());
    }
    if (after.isSet(FFSP) && after.isSet(FFSN)) {
      findings.add(
          Finding.error("FFSP and FFSN must not be set together.", "Set one of them.", FFSP, FFSN));
    }
    return findings;
  }

  private static Finding unwatchedBalancing() {
    return Finding.error(
        "This starts balancing with nothing to watch the cells, and it can drain them flat.",
        "Use `cellbench balance` or the Chain screen, or force it.",
        BEN);
  }
}
