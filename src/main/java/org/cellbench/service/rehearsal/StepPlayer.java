package org.cellbench.service.rehearsal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellbench.chip.Readout;
import org.cellbench.profile.Profile;
import org.cellbench.profile.UserScenario;
import org.cellbench.register.Field;
import org.cellbench.units.InputException;
import org.cellbench.units.Spelling;
import org.cellbench.virtual.HeldPack;
import org.cellbench.virtual.Pack;
import org.cellbench.virtual.RehearsalChip;

/** Puts one profile's chip through the steps of a scenario file, and judges each. */
final class StepPlayer {
  /** Points on the chart for the whole run. The readings are flat within a step. */
  private static final int POINTS = 4000;

  private final UserScenario scenario;
  private final ScenarioPerformer performer;
  private final RehearsalChip chip;
  private final Pack pack;
  private final Map<String, Field> flags = new LinkedHashMap<>();
  private final List<Verdict> verdicts = new ArrayList<>();

  /** Refuses a scenario that does not suit the profile, before any of it is run. */
  StepPlayer(UserScenario scenario, ScenarioPerformer performer) throws InputException {
    this.scenario = scenario;
    this.performer = performer;
    chip = performer.chip();
    for (Field field : performer.profile().chip().map().fields()) {
      if (field.role() == Field.Role.FAULT
          || (field.role() == Field.Role.STATUS && field.isFlag())
          || chip.outputs().contains(field.name())) {
        flags.put(field.name(), field);
      }
    }
    try {
      for (UserScenario.Step step : scenario.steps()) {
        check(step);
      }
    } catch (InputException e) {
      throw e.at(scenario.source());
    }
    pack = HeldPack.fitTo(chip);
  }

  void play(UserScenario.Step step, double start) {
    step.volts().ifPresent(volts -> setCells(volts.value()));
    step.loadAmps().ifPresent(pack::setLoadAmps);
    step.chargerAmps().ifPresent(pack::setChargerAmps);
    step.celsius().ifPresent(pack::setCelsius);
    step.faults().ifPresent(faults -> chip.setFaults(faults.value()));
    performer.playPack(start, step.seconds(), POINTS / Math.max(8, scenario.steps().size()));
    double end = start + step.seconds();
    Readout now = performer.readout();
    for (UserScenario.Expectation expected : step.expectations()) {
      Field flag = requireNonNull(flags.get(expected.flag()));
      boolean actual = now.first().isSet(flag);
      String reason =
          actual == expected.set()
              ? ""
              : new Reasons(performer.profile().chip(), now, pack, performer.events()).of(flag);
      verdicts.add(
          new Verdict(step, expected, end, chip.outputs().contains(flag.name()), actual, reason));
    }
  }

  Timeline timeline() {
    return performer.timeline().judged(verdicts);
  }

  private void setCells(List<Double> volts) {
    for (int cell = 0; cell < pack.cells(); cell++) {
      pack.setRestingVolts(cell, volts.get(cell % volts.size()));
    }
  }

  private void check(UserScenario.Step step) throws InputException {
    int given = step.volts().map(volts -> volts.value().size()).orElse(1);
    if (given != 1 && given != performer.cells()) {
      throw new InputException(
              "it has %s values, but the profile is for %s cells. Give one, or one for each cell."
                  .formatted(given, performer.cells()))
          .at(step.volts().orElseThrow().place());
    }
    for (String id : step.faults().map(UserScenario.Given::value).orElse(List.of())) {
      if (!chip.faults().contains(id)) {
        throw new InputException(
                "there is no fault \"%.40s\" for a scenario. Did you mean %s? Choose from: none, %s."
                    .formatted(
                        id, Spelling.nearest(id, chip.faults()), String.join(", ", chip.faults())))
            .at(step.faults().orElseThrow().place());
      }
    }
    for (UserScenario.Expectation expected : step.expectations()) {
      if (!flags.containsKey(expected.flag())) {
        throw new InputException(
            "line %s, expect: there is no flag or FET \"%.40s\". Did you mean %s?"
                .formatted(expected.line(), expected.flag(), meant(expected.flag())));
      }
    }
  }

  /** A setting is easily named in place of its flag. */
  private String meant(String typed) {
    Profile profile = performer.profile();
    return profile.chip().safeguards(profile.context()).stream()
        .filter(guard -> guard.setting().name().equals(typed))
        .map(guard -> guard.flag().name())
        .findFirst()
        .orElseGet(() -> Spelling.nearest(typed, flags.keySet()));
  }
}
