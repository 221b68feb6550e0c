package org.cellbench.chip.max17843;

import java.util.Arrays;
import java.util.Optional;

/**
 * A packet of any host, and its reply. The alive counter is off after a reset and many a host
 * leaves it so; such a packet is given the byte that {@link Command}'s checks look for.
 */
@SuppressWarnings("ArrayRecordComponent") // Only read.
record Exchange(Command command, int devices, byte[] sent, byte[] reply) {
  static Exchange of(Command command, byte[] sent, byte[] reply) {
    int devices =
        command.kind() == Command.Kind.READALL ? (sent.length + 1 - command.length(0)) / 2 : 1;
    if (sent.length + 1 != command.length(devices)) {
      return new Exchange(command, devices, sent, reply);
    }
    byte[] counted = reply.length == 0 ? reply : Arrays.copyOf(reply, reply.length + 1);
    byte[] seeded = Arrays.copyOf(sent, sent.length + 1);
    if (reply.length == sent.length) {
      counted[reply.length] = (byte) (command.takers(devices) - command.counted(seeded, counted));
    }
    return new Exchange(command, devices, seeded, counted);
  }

  boolean hasRightLength() {
    return devices > 0 && sent.length == command.length(devices);
  }

  /** Why the reply must not be used, if so. */
  Optional<String> flaw() {
    return command.writes() ? command.damage(sent, reply) : command.flaw(sent, reply, devices);
  }
}
