package org.cellbench.service.balancing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Devices;
import org.cellbench.chip.HeatLimit;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Parameter;
import org.cellbench.units.Unit;

/**
 * A request to balance, checked against the chip and the pack.
 *
 * @param floor the voltage below which no picked cell may be taken
 * @param heat the temperatures above which it may not run
 * @param levels whether each cell is let go at the pack's lowest
 */
public record BalancePlan(
    Balancer.Offer offer,
    Balancer.Request request,
    double floor,
    HeatLimit heat,
    Readout now,
    List<Finding> findings,
    boolean levels) {
  private static final Parameter FLOOR =
      Balancer.parameter(
          "floor",
          "Lowest cell voltage",
          "While cellbench is connected, it stops balancing when a picked cell falls below this.",
          Unit.VOLT,
          0,
          5);

  private static final double USUAL_FLOOR = 2.5;
  private static final Parameter HOTTEST =
      Balancer.parameter(
          "hottest",
          "Highest thermistor reading",
          "While cellbench is connected, it stops balancing when any thermistor is above this.",
          Unit.CELSIUS,
          0,
          125);
  private static final Parameter HOTTEST_DIE =
      Balancer.parameter(
          "hottest-die",
          "Highest die temperature",
          "While cellbench is connected, it stops balancing when a chip that balances is above"
              + " this.",
          Unit.CELSIUS,
          0,
          125);

  /** The chip's own inputs for a mode, and the limits that the tool itself watches. */
  public static List<Balancer.Input> inputs(Balancer.Offer offer) {
    return Stream.concat(
            offer.inputs().stream(),
            Stream.of(
                new Balancer.Input(FLOOR, OptionalDouble.of(USUAL_FLOOR)),
                new Balancer.Input(HOTTEST, OptionalDouble.of(HeatLimit.USUAL.thermistor())),
                new Balancer.Input(HOTTEST_DIE, OptionalDouble.of(HeatLimit.USUAL.die()))))
        .toList();
  }

  /** {@code typed} holds the inputs by key; a blank one counts as left out. */
  static BalancePlan of(
      Balancer balancer,
      Balancer.Offer offer,
      List<Balancer.Pick> picks,
      Map<String, String> typed,
      Readout now)
      throws InputException {
    Map<String, Double> values = values(inputs(offer), typed);
    double floor = requireNonNull(values.remove(FLOOR.key()));
    HeatLimit heat =
        new HeatLimit(
            requireNonNull(values.remove(HOTTEST.key())),
            requireNonNull(values.remove(HOTTEST_DIE.key())));
    return checked(balancer, offer, picks, values, floor, heat, now);
  }

  /** The same run with other cells, checked against the pack as it is now. */
  BalancePlan withPicks(Balancer balancer, List<Balancer.Pick> picks, Readout later)
      throws InputException {
    return checked(balancer, offer, picks, request.inputs(), floor, heat, later);
  }

  private static BalancePlan checked(
      Balancer balancer,
      Balancer.Offer offer,
      List<Balancer.Pick> picks,
      Map<String, Double> values,
      double floor,
      HeatLimit heat,
      Readout now)
      throws InputException {
    requireCells(picks, now);
    Balancer.Request request =
        new Balancer.Request(
            offer.mode(),
            offer.mode() == Balancer.Mode.DISCHARGE ? wholeDevices(picks, now.sample()) : picks,
            values);
    List<Finding> findings = new ArrayList<>(balancer.review(request, now));
    unfit(request, floor, now.sample())
        .map(
            why ->
                Finding.error(
                    why, "Leave that cell out; or, if the pack may go lower, set a lower floor."))
        .ifPresent(findings::add);
    findings.addAll(HeatWatch.check(heat, request, now.sample()));
    return new BalancePlan(
        offer, request, floor, heat, now, Finding.merge(findings, List.of()), false);
  }

  /** The same plan for cells that were picked because they stand above the lowest. */
  public BalancePlan towardsTheLowest() {
    return new BalancePlan(
        offer,
        request,
        floor,
        heat,
        now,
        Finding.merge(findings, Levelling.check(this)),
        request.mode() == Balancer.Mode.MANUAL);
  }

  private static Map<String, Double> values(List<Balancer.Input> inputs, Map<String, String> typed)
      throws InputException {
    List<String> keys = inputs.stream().map(input -> input.parameter().key()).toList();
    Map<String, String> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Map.Entry<String, String> one : typed.entrySet()) {
      if (keys.stream().noneMatch(one.getKey()::equalsIgnoreCase)) {
        throw new InputException(
            "This mode takes no \"%.40s\". It takes: %s."
                .formatted(one.getKey(), String.join(", ", keys)));
      }
      given.put(one.getKey(), one.getValue());
    }
    Map<String, Double> values = new HashMap<>();
    for (Balancer.Input input : inputs) {
      Parameter parameter = input.parameter();
      String text = given.getOrDefault(parameter.key(), "");
      try {
        if (text.isBlank() && input.fallback().isEmpty()) {
          throw new InputException("this mode needs it. Give %s.".formatted(parameter.range()));
        }
        values.put(
            parameter.key(),
            text.isBlank() ? input.fallback().getAsDouble() : parameter.parse(text));
      } catch (InputException e) {
        throw e.at(parameter.title() + " (" + parameter.key() + ")");
      }
    }
    return values;
  }

  private static void requireCells(List<Balancer.Pick> picks, Readout now) throws InputException {
    if (picks.isEmpty()) {
      throw new InputException("No cell is picked. Pick those to balance.");
    }
    Set<String> seen = new HashSet<>();
    for (Balancer.Pick pick : picks) {
      now.requireDevice(pick.device());
      if (pick.cell() > now.sample().devices().get(pick.device()).cells().size()) {
        throw new InputException(CellPicks.title(pick) + " is not fitted. Leave it out.");
      }
      if (!seen.add(CellPicks.title(pick))) {
        throw new InputException(CellPicks.title(pick) + " is picked twice. Keep one.");
      }
    }
  }

  private static List<Balancer.Pick> wholeDevices(List<Balancer.Pick> picks, Sample now) {
    return picks.stream()
        .map(Balancer.Pick::device)
        .distinct()
        .flatMap(
            device ->
                IntStream.rangeClosed(1, now.devices().get(device).cells().size())
                    .mapToObj(cell -> new Balancer.Pick(device, cell, 0)))
        .toList();
  }

  /** Why the picked cells may not be drained any further, if so. */
  Optional<String> unfit(Sample sample) {
    return unfit(request, floor, sample)
        .or(() -> HeatWatch.tooHot(heat, request, sample))
        .or(() -> HeatWatch.lostSensor(request, now.sample(), sample));
  }

  private static Optional<String> unfit(Balancer.Request request, double floor, Sample sample) {
    for (Balancer.Pick pick : request.picks()) {
      List<Reading> cells =
          pick.device() < sample.devices().size()
              ? sample.devices().get(pick.device()).cells()
              : List.of();
      if (pick.cell() > cells.size() || !cells.get(pick.cell() - 1).good()) {
        return Optional.of(CellPicks.title(pick) + " cannot be read.");
      }
      double volts = cells.get(pick.cell() - 1).value();
      if (volts < floor) {
        return Optional.of(
            "%s is at %s, below the floor of %s."
                .formatted(CellPicks.title(pick), Numbers.volts(volts), Numbers.volts(floor)));
      }
    }
    return Optional.empty();
  }

  public boolean refused() {
    return Finding.anyError(findings);
  }

  /** What the user must agree to first, with the devices that it concerns. */
  public Optional<String> question() {
    List<Integer> numbers =
        request.picks().stream().map(pick -> pick.device() + 1).distinct().sorted().toList();
    return offer.danger().map(danger -> Devices.title(numbers) + ": " + danger);
  }
}
