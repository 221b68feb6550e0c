package org.cellbench.service.balancing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** A manual run towards the pack's lowest cell, which lets each cell go once it is there. */
final class Levelling {
  private final Balancing balancing;
  private final BalancePlan plan;

  private List<Balancer.Pick> left;

  /** The plan has been started. */
  Levelling(Balancing balancing, BalancePlan plan) {
    this.balancing = balancing;
    this.plan = plan;

    left = plan.request().picks();
  }

  /** Refuses to take the pack down to a cell that is itself too low. */
  static List<Finding> check(BalancePlan plan) {
    Sample now = plan.now().sample();
    return lowest(plan, now)
        .filter(cell -> volts(cell, now) < plan.floor())
        .map(
            cell ->
                Finding.error(
                    "%s is at %s, below the floor of %s, so it is no level for the others."
                        .formatted(
                            CellPicks.title(cell),
                            Numbers.volts(volts(cell, now)),
                            Numbers.volts(plan.floor())),
                    "Check that cell and its wires with `cellbench diagnose`, or name the cells to"
                        + " balance."))
        .stream()
        .toList();
  }

  /** Takes a readout that the run has seen. Returns a sentence if cells were let go. */
  Optional<String> follow(Readout readout) throws BusException, InputException {
    if (!balancing.status().active()) {
      return Optional.empty();
    }
    Sample now = readout.sample();
    double level = lowest(plan, now).map(cell -> volts(cell, now)).orElse(Double.POSITIVE_INFINITY);
    List<Balancer.Pick> higher = left.stream().filter(cell -> volts(cell, now) > level).toList();
    int done = left.size() - higher.size();
    left = higher;
    if (done == 0) {
      return Optional.empty();
    }
    if (higher.isEmpty()) {
      balancing.stop();
      return Optional.of("Every picked cell has come down to the lowest.");
    }
    balancing.goOnWith(higher, readout);
    return Optional.of(
        "%s down to the lowest, %s to go.".formatted(Numbers.count(done, "cell"), higher.size()));
  }

  /** Of the cells that were never picked, so that the level does not sink with the run. */
  private static Optional<Balancer.Pick> lowest(BalancePlan plan, Sample now) {
    Set<Balancer.Pick> picked = Set.copyOf(plan.request().picks());
    List<Balancer.Pick> others = new ArrayList<>();
    for (int device = 0; device < now.devices().size(); device++) {
      List<Reading> cells = now.devices().get(device).cells();
      for (int cell = 1; cell <= cells.size(); cell++) {
        Balancer.Pick pick = new Balancer.Pick(device, cell, 0);
        if (cells.get(cell - 1).good() && !picked.contains(pick)) {
          others.add(pick);
        }
      }
    }
    return others.stream().min(Comparator.comparingDouble(cell -> volts(cell, now)));
  }

  private static double volts(Balancer.Pick cell, Sample now) {
    return now.devices().get(cell.device()).cells().get(cell.cell() - 1).value();
  }
}
