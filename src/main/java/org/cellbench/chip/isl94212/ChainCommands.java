package org.cellbench.chip.isl94212;

import java.util.List;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.register.Field;

/**
 * Sends the commands that a sound chain acknowledges. A faulted device may return nothing, which
 * the one below it may report as a failure, so without an ACK the result is read back.
 */
final class ChainCommands {
  private static final int ATTEMPTS = 12;
  private static final int UNCONFIRMED = 3;

  private final Link link;
  private final DaisyPort port;
  private final RegisterMirror mirror;
  private final FaultFrames faults;

  /** Once one has gone unanswered, the adapter is not made to wait for the others. */
  private boolean unanswered;

  ChainCommands(Link link, DaisyPort port, RegisterMirror mirror, FaultFrames faults) {
    this.link = link;
    this.port = port;
    this.mirror = mirror;
    this.faults = faults;
  }

  /**
   * The line must be clear. A device that hears the command and declines is the caller's affair.
   */
  void send(Frame command) throws BusException {
    int target = command.device() == Frame.ALL ? link.devices() : command.device();
    int unconfirmed = 0;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      byte[] reply = exchange(command);
      ChainAnswer answer = ChainAnswer.to(command, reply);
      boolean news = faults.note(command, answer);
      boolean acknowledged = answer.ackFrom() == target || answer.ackFrom() == link.devices();
      if (answer.unaddressed()) {
        throw Link.silent(target);
      } else if (!answer.sound()) {
        mirror.countError(command.device());
      } else if (acknowledged || obeyed(command, answer, news)) {
        return;
      } else if (++unconfirmed == UNCONFIRMED) {
        if (isChecksum(command)) {
          throw Link.silent(target);
        }
        return;
      }
    }
    throw Link.noisy(command.device() == Frame.ALL ? 1 : target);
  }

  private byte[] exchange(Frame command) throws BusException {
    if (!unanswered) {
      byte[] reply = port.askOpenEnded(command);
      unanswered = reply.length == 0;
      return reply;
    }
    byte[] reply = port.tellAndListen(command);
    return reply.length > 0 ? reply : port.awaitFailureReport();
  }

  private static boolean isChecksum(Frame command) {
    return command.is(Command.CALC_CHECKSUM) || command.is(Command.CHECK_CHECKSUM);
  }

  private boolean obeyed(Frame command, ChainAnswer answer, boolean news) throws BusException {
    if (isChecksum(command)) {
      // It leaves nothing to read. A fault frame that was not expected may have crossed it.
      return answer.faultFrom() != 0
          ? !news && answer.faultFrom() == command.device()
          : link.broken() || faultExplainsSilence(command.device());
    }
    boolean balance = command.is(Command.BALANCE_ENABLE) || command.is(Command.BALANCE_INHIBIT);
    boolean on = command.is(Command.BALANCE_ENABLE) || command.is(Command.SCAN_CONTINUOUS);
    Field bit = balance ? StatusRegisters.BEN : Settings.SCAN;
    List<Integer> targets =
        IntStream.rangeClosed(1, link.readable())
            .filter(device -> command.device() == Frame.ALL || command.device() == device)
            .boxed()
            .toList();
    link.runCarefully(DaisyChain.reads(targets, List.of(bit)));
    return targets.stream().allMatch(device -> mirror.isSet(device, bit) == on);
  }

  /** The target waits for the top's ACK, so a fault in either will do. */
  private boolean faultExplainsSilence(int target) throws BusException {
    for (int device : List.of(target, link.devices())) {
      link.run(List.of(Frame.read(device, RegisterGroup.FAULTS)));
      if (ImageLayout.word(mirror.image(device), StatusRegisters.OV) != 0) {
        return true;
      }
    }
    return false;
  }
}
