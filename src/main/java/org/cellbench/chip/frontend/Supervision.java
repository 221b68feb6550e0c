package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.StatusRegisters.CFET;
import static org.cellbench.chip.frontend.StatusRegisters.DFET;
import static org.cellbench.chip.frontend.StatusRegisters.LDMONEN;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Readout;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/** One run of the supervisor: what it remembers, and how it switches the chip after each look. */
final class Supervision {
  /** So that a spread right at the limit does not make DFET chatter. */
  private static final double SPREAD_RECOVERY = 0.8;

  private final Link link;
  private final boolean balance;
  private final LevelGuard over = new LevelGuard();
  private final LevelGuard under = new LevelGuard();
  private final LevelGuard spread = new LevelGuard();
  private final TripRecovery recovery = new TripRecovery();
  private final BalancePlanner planner = new BalancePlanner();

  Supervision(Link link, boolean balance) {
    this.link = link;
    this.balance = balance;
  }

  /** The flags for which it keeps this FET off. */
  static List<Field> holding(Field fet) {
    return Stream.concat(
            fet.equals(CFET) ? Stream.of(HostFlags.OVF) : Stream.of(HostFlags.UVF, HostFlags.CELLF),
            Stream.of(HostFlags.LOCKOUT, HostFlags.LDWAIT, HostFlags.CHGWAIT, HostFlags.HOTWAIT))
        .toList();
  }

  /** Every cell must have a reading, and the board its four levels. */
  void step(Readout now, Set<Field> news, List<Integer> wired) throws BusException {
    double seconds = link.clock.nanos() / 1e9;
    judgeCells(now.sample().cellStatistics(), now.board(), seconds);
    recovery.update(news, now.context(0), seconds);
    Set<Field> flags = flags();
    Set<Field> wanted = new HashSet<>();
    Stream.of(CFET, DFET)
        .filter(fet -> Collections.disjoint(holding(fet), flags))
        .forEach(wanted::add);
    if (flags.contains(HostFlags.LDWAIT)) {
      wanted.add(LDMONEN);
    }
    boolean mayBalance = balance && !spread.tripped() && !flags.contains(HostFlags.HOTWAIT);
    for (int cell : planner.plan(now, mayBalance, seconds)) {
      if (cell < wired.size()) {
        wanted.add(link.model.switches.get(wired.get(cell) - 1));
      }
    }
    apply(wanted, now.first());
  }

  private void judgeCells(DoubleSummaryStatistics cells, Board board, double seconds) {
    double highest = cells.getMax();
    double lowest = cells.getMin();
    double underDelay = board.valueOrUsual(HostValues.UV_DELAY);
    double most = board.valueOrUsual(HostValues.SPREAD);
    over.update(
        highest > board.valueOrUsual(HostValues.OV),
        highest < board.valueOrUsual(HostValues.OVR),
        seconds,
        board.valueOrUsual(HostValues.OV_DELAY));
    under.update(
        lowest < board.valueOrUsual(HostValues.UV),
        lowest > board.valueOrUsual(HostValues.UVR),
        seconds,
        underDelay);
    spread.update(
        highest - lowest > most, highest - lowest < SPREAD_RECOVERY * most, seconds, underDelay);
  }

  /**
   * Off before on. Only what differs from the look is touched, so a FET that the chip has turned
   * off since then stays off.
   */
  private void apply(Set<Field> wanted, Image looked) throws BusException {
    List<Field> outputs =
        Stream.concat(Stream.of(CFET, DFET, LDMONEN), link.model.switches.stream()).toList();
    // A hot chip holds its outputs off itself and ignores writes to them, so the next look tries
    // again.
    boolean hot = recovery.holds().contains(HostFlags.HOTWAIT);
    for (Field output : outputs) {
      if (looked.isSet(output) && !wanted.contains(output) && !link.set(output, false) && !hot) {
        throw new BusException(
            BusException.Kind.CHIP_FAILED,
            output.name() + " stays on although it was turned off.",
            "Disconnect the load and the charger.");
      }
    }
    for (Field output : outputs) {
      if (!looked.isSet(output) && wanted.contains(output)) {
        link.set(output, true);
      }
    }
  }

  Set<Field> flags() {
    Set<Field> flags = new HashSet<>(recovery.holds());
    flags.add(HostFlags.SUPERVISED);
    Map.of(HostFlags.OVF, over, HostFlags.UVF, under, HostFlags.CELLF, spread)
        .forEach(
            (flag, guard) -> {
              if (guard.tripped()) {
                flags.add(flag);
              }
            });
    return flags;
  }

  void endLockout() {
    recovery.endLockout();
  }
}
