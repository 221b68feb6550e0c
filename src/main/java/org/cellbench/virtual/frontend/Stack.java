package org.cellbench.virtual.frontend;

import static org.cellbench.virtual.frontend.Registers.BALANCE;
import static org.cellbench.virtual.frontend.Registers.CFET;
import static org.cellbench.virtual.frontend.Registers.DFET;
import static org.cellbench.virtual.frontend.Registers.FEATURES;
import static org.cellbench.virtual.frontend.Registers.WKPOL;

import java.util.List;
import org.cellbench.bus.BusException;

/** An ISL94208, or an ISL9216 with its ISL9217, and what they do to the pack. */
final class Stack {
  private static final int WKUPR = 0x40;

  final Die lower;
  private final List<Die> dies;
  private final Board board;
  private final boolean pullUpsOnRgo;

  Stack(List<Part> parts, Board board, boolean pullUpsOnRgo) {
    this.board = board;
    this.pullUpsOnRgo = pullUpsOnRgo;
    dies = parts.stream().map(part -> new Die(part, board)).toList();
    lower = dies.get(0);
  }

  List<Die> dies() {
    return dies;
  }

  boolean busAlive() {
    return lower.running() || !pullUpsOnRgo;
  }

  byte[] transfer(int address, byte[] write, int readLength) throws BusException {
    Die die = addressed(address);
    try {
      if (write.length > 0) {
        die.write(write);
      }
      return die.read(readLength);
    } finally {
      react();
    }
  }

  /** The lower chip carries the upper one's traffic, and that one has no other supply. */
  private Die addressed(int address) throws BusException {
    for (Die die : dies) {
      if (die.part.address == address
          && die.listens()
          && (die.equals(lower) || (lower.running() && die.running()))) {
        return die;
      }
    }
    throw BusException.addressNack(address);
  }

  /** Lives through this time or less, up to the next thing that a chip does. Returns how long. */
  long step(long mostMicros) {
    long micros = mostMicros;
    for (Die die : dies) {
      micros = Math.min(micros, die.microsToEvent());
    }
    board.circuit.pass(micros / 1e6);
    for (Die die : dies) {
      die.pass(micros);
    }
    react();
    return micros;
  }

  void react() {
    lower.react(board.wakePinActive(lower.registers.any(FEATURES, WKPOL)));
    int balancing = lower.balancing();
    if (dies.size() > 1) {
      Die upper = dies.get(1);
      upper.react(lower.registers.any(BALANCE, WKUPR) && !upper.registers.any(FEATURES, WKPOL));
      balancing |= upper.balancing();
    }
    board.bleed(balancing);
    board.circuit.setSwitches(lower.drives(CFET), false, lower.drives(DFET));
    lower.watchCurrent();
  }

  double aoVolts() {
    return lower.aoVolts(() -> dies.get(1).aoVolts(() -> 0));
  }
}
