package org.cellbench.chip.isl94212;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Readout;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;
import org.cellbench.units.Parameter;
import org.cellbench.units.Unit;

/** A request to balance, in the chip's own terms. Devices are given by stack address. */
record BalanceOrder(Balancer.Request request, Readout now, boolean chained) {
  private static final Parameter TIME =
      Balancer.parameter(
          Balancer.TIME,
          "Time",
          "How long the cells are balanced, in steps of 20 s.",
          Unit.SECOND,
          20,
          2540);
  private static final Parameter CAPACITY =
      Balancer.parameter(
          "capacity",
          "Cell capacity",
          "Of each cell, or of each group of cells in parallel.",
          Unit.AMPERE_HOUR,
          0.01,
          10_000);
  private static final Parameter RESISTANCE =
      Balancer.parameter(
          "resistance",
          "Balance resistance",
          "One cell's balance resistor and its FET together.",
          Unit.OHM,
          1,
          10_000);
  private static final Parameter CYCLE =
      Balancer.parameter(
          "cycle",
          "Cycle time",
          "How long each cycle balances before the chip measures again, in steps of 20 s.",
          Unit.SECOND,
          20,
          2540);
  private static final Parameter WAIT =
      Balancer.parameter(
          "wait",
          "Wait between cycles",
          "For the resistors to cool: 0, 1, 2, 4, 8, 16, 32 or 64 s.",
          Unit.SECOND,
          0,
          64);
  private static final Parameter EXCESS =
      Balancer.parameter(
          "excess",
          "Charge to remove",
          "How far this cell's state of charge lies above the target.",
          Unit.PERCENT,
          0.001,
          100);

  /** Stands in for the watchdog that a stand-alone device lacks: 60 s. */
  private static final int GUARD_TIME = 3;

  static List<Balancer.Offer> offers(boolean chained) {
    String guard = chained ? "watchdog" : "timer";
    return List.of(
        new Balancer.Offer(
            Balancer.Mode.MANUAL,
            "Balances the picked cells until you stop it. If cellbench dies, the chip's "
                + guard
                + " ends it within a minute.",
            List.of(),
            Optional.empty(),
            Optional.empty()),
        new Balancer.Offer(
            Balancer.Mode.TIMED,
            "Balances the picked cells until the chip's own timer ends it, also after cellbench has"
                + " gone.",
            List.of(new Balancer.Input(TIME, OptionalDouble.empty())),
            Optional.empty(),
            Optional.empty()),
        new Balancer.Offer(
            Balancer.Mode.AUTO,
            "The chip takes a given share of the capacity out of each picked cell, odd and even"
                + " inputs in turn, and then stops.",
            List.of(
                new Balancer.Input(CAPACITY, OptionalDouble.empty()),
                new Balancer.Input(RESISTANCE, OptionalDouble.empty()),
                new Balancer.Input(CYCLE, OptionalDouble.of(20)),
                new Balancer.Input(WAIT, OptionalDouble.of(0))),
            Optional.of(EXCESS),
            chained
                ? Optional.empty()
                : Optional.of(
                    "A stand-alone ISL94212 has no watchdog. If cellbench is killed, it goes on"
                        + " until the whole amount is out, and nothing watches the cells.")));
  }

  List<Integer> devices() {
    return request.picks().stream().map(pick -> pick.device() + 1).distinct().sorted().toList();
  }

  boolean is(Balancer.Mode mode) {
    return request.mode() == mode;
  }

  /** A manual run on the chip's timer, which the host must keep winding up. */
  boolean needsWinding() {
    return is(Balancer.Mode.MANUAL) && !chained;
  }

  int modeCode() {
    return is(Balancer.Mode.AUTO)
        ? Readings.AUTO
        : is(Balancer.Mode.TIMED) || needsWinding() ? Readings.TIMED : Readings.MANUAL;
  }

  int timeCode() {
    return is(Balancer.Mode.MANUAL)
        ? GUARD_TIME
        : TimeTables.BALANCE_TIME.nearest(
            request.input(is(Balancer.Mode.AUTO) ? CYCLE.key() : TIME.key()));
  }

  double seconds() {
    return TimeTables.BALANCE_TIME.seconds(timeCode());
  }

  int waitCode() {
    return is(Balancer.Mode.AUTO) ? TimeTables.BALANCE_WAIT.nearest(request.input(WAIT.key())) : 0;
  }

  private Readings readings(int device) {
    return new Readings(now.context(device - 1));
  }

  private int input(Balancer.Pick pick) {
    return readings(pick.device() + 1).fitted().get(pick.cell() - 1);
  }

  int mask(int device) {
    return CellMask.bits(request.on(device - 1).stream().map(this::input).toList());
  }

  AutoPlan plan(int device) {
    Map<Integer, Long> values = new TreeMap<>();
    for (Balancer.Pick pick : request.on(device - 1)) {
      double coulombs = pick.amount() * request.input(CAPACITY.key()) * 3600;
      values.put(
          input(pick), Scales.balanceValue(coulombs, request.input(RESISTANCE.key()), seconds()));
    }
    return new AutoPlan(values);
  }

  List<Finding> review() {
    List<Finding> findings = new ArrayList<>();
    if (!is(Balancer.Mode.MANUAL)) {
      rounding(
          is(Balancer.Mode.AUTO) ? CYCLE : TIME, TimeTables.BALANCE_TIME, timeCode(), findings);
    }
    if (is(Balancer.Mode.AUTO)) {
      rounding(WAIT, TimeTables.BALANCE_WAIT, waitCode(), findings);
    }
    List<List<Finding>> byDevice =
        IntStream.rangeClosed(1, now.devices().size())
            .mapToObj(device -> devices().contains(device) ? review(device) : List.<Finding>of())
            .toList();
    findings.addAll(Devices.findings(byDevice));
    return findings;
  }

  private void rounding(Parameter parameter, TimeTables times, int code, List<Finding> findings) {
    if (times.seconds(code) != request.input(parameter.key())) {
      findings.add(
          Finding.warning(
              "The chip has no step of %s."
                  .formatted(parameter.text(request.input(parameter.key()))),
              "It will use %s.".formatted(times.text(code))));
    }
  }

  private List<Finding> review(int device) {
    List<Finding> findings = new ArrayList<>();
    Readings readings = readings(device);
    for (Field fault :
        List.of(
            StatusRegisters.OT,
            StatusRegisters.OW,
            StatusRegisters.PAR,
            StatusRegisters.REF,
            StatusRegisters.REG,
            StatusRegisters.OSC)) {
      if (readings.isSet(fault)) {
        findings.add(
            Finding.error(
                "The fault %s stands, so balancing could not be trusted.".formatted(fault.name()),
                "Mend its cause, then clear it with `cellbench control clear-faults`."));
      }
    }
    if (!is(Balancer.Mode.AUTO)) {
      return findings;
    }
    AutoPlan plan = plan(device);
    plan.values()
        .forEach(
            (input, value) -> {
              if (value > AutoPlan.LARGEST_VALUE) {
                findings.add(
                    Finding.error(
                        "The amount for %s does not fit the chip's counter."
                            .formatted(readings.name(input)),
                        "Choose a longer cycle, or a smaller amount."));
              } else if (value == 0) {
                findings.add(
                    Finding.error(
                        "The amount for %s is too small for the chip to count."
                            .formatted(readings.name(input)),
                        "Leave that cell out."));
              } else if (plan.turns(input, readings) * readings.code(input) > 1.25 * value) {
                findings.add(
                    Finding.warning(
                        "The chip balances in whole cycles, so %s will lose %s times the amount asked."
                            .formatted(
                                readings.name(input),
                                Numbers.significant(
                                    plan.turns(input, readings)
                                        * readings.code(input)
                                        / (double) value,
                                    2)),
                        "A shorter cycle comes closer."));
              }
            });
    return findings;
  }

  /** What runs, and when it ends. */
  String summary() {
    String cells = "Balancing " + Numbers.count(request.picks().size(), "cell");
    if (is(Balancer.Mode.MANUAL)) {
      return cells + " until stopped.";
    }
    if (is(Balancer.Mode.TIMED)) {
      return cells
          + " for "
          + TimeTables.BALANCE_TIME.text(timeCode())
          + ", on the chip's own timer.";
    }
    long cycles =
        devices().stream()
            .mapToLong(device -> plan(device).cycles(readings(device)))
            .max()
            .orElseThrow();
    double minutes = cycles * (seconds() + TimeTables.BALANCE_WAIT.seconds(waitCode())) / 60;
    return "%s in about %s of %s, which takes about %s."
        .formatted(
            cells,
            Numbers.count(cycles, "cycle"),
            TimeTables.BALANCE_TIME.text(timeCode()),
            minutes < 120
                ? Numbers.significant(minutes, 2) + " min"
                : Numbers.significant(minutes / 60, 2) + " h");
  }
}
