package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Address.BALANCE;
import static org.cellbench.chip.frontend.Address.ENABLES;
import static org.cellbench.chip.frontend.Address.FEATURE_SET;
import static org.cellbench.chip.frontend.Address.FETS;
import static org.cellbench.chip.frontend.Settings.DISWKUP;
import static org.cellbench.chip.frontend.StatusRegisters.FSETEN;
import static org.cellbench.chip.frontend.StatusRegisters.POR;
import static org.cellbench.chip.frontend.StatusRegisters.SLEEP;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Control;
import org.cellbench.register.Image;

/**
 * Sleep, wake and reset. The lower chip carries the upper one's traffic, which sets their order.
 */
record PowerStates(Link link, FaultLatch latch) {
  private static final Duration WAKE_TIME = Duration.ofMillis(100);
  private static final Duration RESET_TIME = Duration.ofMillis(50);

  Control.Result sleep(List<Integer> answering) throws BusException {
    Image now = link.seen();
    boolean upperDeaf = now.isSet(UpperFields.U_DISWKUP) || now.isSet(UpperFields.U_WKPOL);
    if (now.isSet(DISWKUP) || upperDeaf) {
      return new Control.Result(
          false, "The chip stays awake: with DISWKUP or U_WKPOL set, nothing could wake it again.");
    }
    if (link.model.cascaded() && !answering.isEmpty()) {
      link.set(UpperFields.WKUPR, false);
    }
    for (int base : topFirst(answering)) {
      // Firmware in real packs writes a 0 first, as if the chip acted on the edge.
      link.write(base + FETS, 0);
      link.writeLast(base + FETS, SLEEP.maskAt(FETS));
    }
    if (link.answers(0) && (link.read(FETS) & SLEEP.maskAt(FETS)) == 0) {
      return new Control.Result(
          false, "The chip is still awake, with its FETs off. Check that WKUP is at rest.");
    }
    link.assume(FETS, SLEEP.maskAt(FETS));
    link.assume(BALANCE, 0);
    return new Control.Result(
        true, "The chip is asleep. An edge on WKUP wakes it, with its FETs off.", true);
  }

  Control.Result wake() throws BusException {
    if (!link.answers(0) || !link.set(SLEEP, false)) {
      return new Control.Result(
          false,
          "The chip cannot be reached in sleep, since RGO is off. Wake it with an edge on WKUP.");
    }
    if (link.model.cascaded() && !link.answers(UpperFields.BASE)) {
      // It wakes on an edge, so a bit that was left set must go first.
      link.set(UpperFields.WKUPR, false);
      link.clock.sleep(WAKE_TIME);
      link.set(UpperFields.WKUPR, true);
      link.clock.sleep(WAKE_TIME);
      link.set(UpperFields.WKUPR, false);
      if (!link.answers(UpperFields.BASE)) {
        return new Control.Result(
            false, "The ISL9217 is still silent. Check its lowest three cells and its wake wire.");
      }
    }
    return new Control.Result(true, "The chip is awake.");
  }

  Control.Result reset(List<Integer> answering) throws BusException {
    for (int base : topFirst(answering)) {
      latch.unmark(base);
      link.set(base + ENABLES, FSETEN.maskAt(ENABLES), true);
      link.writeLast(base + FEATURE_SET, POR.maskAt(FEATURE_SET));
      link.clock.sleep(RESET_TIME);
      if (link.read(base + ENABLES) != 0) {
        return new Control.Result(
            false, "The chip did not reset. Try again, or take its supply away.");
      }
    }
    return new Control.Result(
        true, "The chip is reset: its FETs are off, and its settings are the power-on ones.", true);
  }

  private static List<Integer> topFirst(List<Integer> bases) {
    return bases.stream().sorted(Comparator.reverseOrder()).toList();
  }
}
