package org.cellbench.chip.frontend;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.frontend.Address.FLAGS;
import static org.cellbench.chip.frontend.Settings.WKPOL;
import static org.cellbench.chip.frontend.StatusRegisters.CFET;
import static org.cellbench.chip.frontend.StatusRegisters.COC;
import static org.cellbench.chip.frontend.StatusRegisters.DFET;
import static org.cellbench.chip.frontend.StatusRegisters.DOC;
import static org.cellbench.chip.frontend.StatusRegisters.DSC;
import static org.cellbench.chip.frontend.StatusRegisters.IOT;
import static org.cellbench.chip.frontend.StatusRegisters.SLEEP;
import static org.cellbench.chip.frontend.StatusRegisters.XOT;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;

/** Says why each FET and balancing are on or off. */
final class Explainer {
  private final FrontEndModel model;
  private final Readout now;
  private final Image image;
  private final FlagCauses causes;
  private final boolean supervised;

  Explainer(FrontEndModel model, Readout now) {
    this.model = model;
    this.now = now;
    image = now.first();
    causes = new FlagCauses(now);
    supervised = image.isSet(HostFlags.SUPERVISED);
  }

  Explanation explain() {
    List<Explanation.Topic> topics = List.of(fet(CFET), fet(DFET), balancing(), mode());
    Set<String> told =
        topics.stream()
            .flatMap(topic -> topic.causes().stream())
            .map(Explanation.Cause::flag)
            .collect(Collectors.toSet());
    List<Finding> observations = new ArrayList<>();
    for (Field fault : model.map.withRole(Field.Role.FAULT)) {
      if (image.isSet(fault) && !told.contains(fault.name())) {
        observations.add(untold(fault));
      }
    }
    if (!supervised && (image.isSet(CFET) || image.isSet(DFET))) {
      observations.add(
          Finding.warning(
              "A FET is on, and neither the chip nor cellbench is watching the cell voltages.",
              "Start the supervisor, unless the pack has a microcontroller that does."));
    }
    observations.addAll(readings());
    return new Explanation(topics, observations);
  }

  /** A latched trip that holds no FET off is history. */
  private Finding untold(Field fault) {
    Explanation.Cause cause = causes.of(fault);
    return fault.address() == FLAGS
        ? Finding.note(
            fault.name() + " is latched. " + cause.reason(),
            "It stays until you clear the flags.",
            fault)
        : Finding.warning(cause.reason(), cause.remedy(), fault);
  }

  private Explanation.Topic fet(Field fet) {
    if (image.isSet(fet)) {
      return new Explanation.Topic(
          fet.name(),
          "on",
          false,
          List.of(
              plain(
                  supervised
                      ? "The supervisor has no reason to turn it off."
                      : "A host turned it on.",
                  "")));
    }
    List<Field> suspects =
        supervised
            ? Supervision.holding(fet)
            : List.of(SLEEP, DSC, DOC, COC, XOT, IOT, HostFlags.RESET, HostFlags.SUPF);
    List<Explanation.Cause> found = suspects.stream().filter(image::isSet).map(causes::of).toList();
    if (found.isEmpty()) {
      found =
          List.of(
              supervised
                  ? plain("The chip has just turned it off, or is still too hot to turn it on.", "")
                  : plain(
                      "This chip never turns a FET on by itself.",
                      "Take control and turn it on, or start the supervisor."));
    }
    return new Explanation.Topic(fet.name(), "off", true, found);
  }

  private Explanation.Topic balancing() {
    List<Integer> cells = now.sample().devices().get(0).balancing();
    if (!cells.isEmpty()) {
      return new Explanation.Topic(
          "Balancing",
          (cells.size() == 1 ? "cell " : "cells ")
              + cells.stream().map(String::valueOf).collect(joining(", ")),
          false,
          List.of(
              plain(
                  supervised
                      ? "The supervisor bleeds the highest cells."
                      : "A host turned it on, and no timer ends it.",
                  "")));
    }
    if (!supervised) {
      return new Explanation.Topic(
          "Balancing",
          "off",
          false,
          List.of(
              plain(
                  "This chip never balances by itself.",
                  "Take control and choose cells, or start the supervisor with balancing.")));
    }
    List<Explanation.Cause> obstacles =
        Stream.concat(
                Stream.of(HostFlags.CELLF, HostFlags.HOTWAIT).filter(image::isSet).map(causes::of),
                BalancePlanner.temperatureObstacle(now).map(reason -> plain(reason, "")).stream())
            .toList();
    return new Explanation.Topic(
        "Balancing",
        "off",
        !obstacles.isEmpty(),
        obstacles.isEmpty()
            ? List.of(
                plain(
                    "No cell needs it, the off time is running, or the supervisor was started"
                        + " without it.",
                    ""))
            : obstacles);
  }

  private Explanation.Topic mode() {
    boolean asleep = image.isSet(SLEEP);
    return new Explanation.Topic(
        "Mode",
        asleep ? "SLEEP" : "AWAKE",
        asleep,
        List.of(
            asleep
                ? plain(
                    "A host put it to sleep.",
                    "A %s edge on WKUP wakes it."
                        .formatted(image.isSet(WKPOL) ? "rising" : "falling"))
                : plain("It sleeps only when a host tells it to.", "")));
  }

  private List<Finding> readings() {
    DeviceSample device = now.sample().devices().get(0);
    if (device.cells().isEmpty()) {
      return List.of(
          Finding.note(
              "Cells and temperatures are not measured: the chip has no ADC of its own.",
              Converter.HOW_TO_GET_ONE));
    }
    List<Finding> findings = new ArrayList<>();
    if (device.cells().stream().anyMatch(cell -> cell.quality() == Reading.Quality.OVER_RANGE)) {
      findings.add(
          Finding.warning(
              "A cell is beyond the ADC's range, so it may be over-charged.",
              "Check it with a meter. Use an ADS1115, or vref=4096 on an MCP2221 with a 5 V"
                  + " supply."));
    }
    if (now.sample().cellStatistics().getMin() < AnalogScan.LEAST_CELL_VOLTS) {
      findings.add(
          Finding.warning(
              "A cell reads next to nothing: it is dead, or its input is unused.",
              CellInputs.REMEDY));
    }
    Reading.Quality thermistor =
        requireNonNull(device.temperatures().get(AnalogScan.THERMISTOR)).quality();
    if (thermistor == Reading.Quality.OPEN || thermistor == Reading.Quality.SHORTED) {
      findings.add(
          Finding.warning(
              "The thermistor is " + thermistor.label() + ".",
              "Check its wires, and the board's values in the profile."));
    } else if (thermistor == Reading.Quality.STALE) {
      findings.add(
          Finding.note(
              "The thermistor is not measured while ATMPOFF is set, since powering it could turn"
                  + " the FETs off.",
              "Set ATMPOFF to false."));
    }
    return findings;
  }

  private static Explanation.Cause plain(String reason, String remedy) {
    return new Explanation.Cause("", reason, remedy);
  }
}
