package org.cellbench.chip.isl94212;

import static org.cellbench.chip.isl94212.Settings.BDDS;
import static org.cellbench.chip.isl94212.Settings.CELLS;
import static org.cellbench.chip.isl94212.Settings.OVL;
import static org.cellbench.chip.isl94212.Settings.SCAN;
import static org.cellbench.chip.isl94212.Settings.SCN;
import static org.cellbench.chip.isl94212.Settings.UVL;
import static org.cellbench.chip.isl94212.StatusRegisters.BEN;
import static org.cellbench.chip.isl94212.StatusRegisters.BMD;
import static org.cellbench.chip.isl94212.StatusRegisters.FFSN;
import static org.cellbench.chip.isl94212.StatusRegisters.FFSP;
import static org.cellbench.chip.isl94212.StatusRegisters.LOST;
import static org.cellbench.chip.isl94212.StatusRegisters.OV;
import static org.cellbench.chip.isl94212.StatusRegisters.UV;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.register.Finding;

/** Puts the state of a chain into words, naming together the devices that share a cause. */
final class Explainer {
  /** Far above noise, and far below what a balance FET does to a reading. */
  private static final double JUMP_VOLTS = 0.1;

  private static final String CLEAR = " Then clear the flag with `cellbench control clear-faults`.";

  private final Readout readout;
  private final List<Sample> recent;

  Explainer(Readout readout, List<Sample> recent) {
    this.recent = recent;
    this.readout = readout;
  }

  Explanation explain() {
    List<Explanation.Cause> faults = causes(Explainer::faults);
    List<Explanation.Cause> balancing = causes(Explainer::balancing);
    boolean asleep = readout.sample().devices().get(0).mode().equals(Readings.ASLEEP);
    String noFaults = unread(readout.devices().size() - 1) ? "none known" : "none";
    long continuous = readout.devices().stream().filter(image -> image.isSet(SCAN)).count();
    List<Explanation.Topic> topics =
        List.of(
            new Explanation.Topic(
                "Faults", faults.isEmpty() ? noFaults : "set", !faults.isEmpty(), faults),
            asleep
                ? new Explanation.Topic(
                    "Scanning",
                    "asleep",
                    true,
                    List.of(
                        new Explanation.Cause(
                            "", "The devices were told to sleep.", "Wake them to get readings.")))
                : new Explanation.Topic(
                    "Scanning",
                    continuous == 0
                        ? "on command"
                        : continuous == readout.devices().size()
                            ? "continuous"
                            : "partly continuous",
                    false,
                    causes(Explainer::scanning)),
            new Explanation.Topic(
                "Balancing", balancing.isEmpty() ? "off" : "on", false, balancing));
    return new Explanation(
        topics,
        Devices.findings(
            IntStream.range(0, readout.devices().size()).mapToObj(this::observations).toList()));
  }

  private List<Explanation.Cause> causes(Function<Readings, List<Explanation.Cause>> ofDevice) {
    int devices = readout.devices().size();
    return Devices.having(
            IntStream.range(0, devices)
                .mapToObj(
                    device ->
                        unread(device)
                            ? List.<Explanation.Cause>of()
                            : ofDevice.apply(new Readings(readout.context(device))))
                .toList())
        .entrySet()
        .stream()
        .map(
            one ->
                one.getValue().size() == devices
                    ? one.getKey()
                    : new Explanation.Cause(
                        one.getKey().flag(),
                        Devices.title(one.getValue()) + ": " + one.getKey().reason(),
                        one.getKey().remedy()))
        .toList();
  }

  private static List<Explanation.Cause> faults(Readings now) {
    return now.faults().stream()
        .map(
            flag ->
                new Explanation.Cause(
                    flag.name(),
                    flag.title() + " (" + flag.name() + "). " + FlagCauses.evidence(flag, now),
                    FlagCauses.cure(flag) + (flag.equals(LOST) ? "" : CLEAR)))
        .toList();
  }

  private static List<Explanation.Cause> scanning(Readings now) {
    return List.of(
        now.isSet(SCAN)
            ? new Explanation.Cause(
                SCAN.name(),
                "The chip scans by itself, at %s.".formatted(SCN.cite(now.context())),
                "")
            : new Explanation.Cause(
                SCAN.name(),
                "The limits are checked only while a host asks for readings, and the wires only in"
                    + " a wire scan.",
                "Set SCAN for the chip to check them by itself."));
  }

  private static List<Explanation.Cause> balancing(Readings now) {
    if (!now.balancing()) {
      return List.of();
    }

    return List.of(
        new Explanation.Cause(
            BEN.name(),
            "It runs on %s, in %s mode."
                .formatted(Devices.numbered("cell", now.balancedCells()), BMD.text(now.context())),
            "`cellbench balance --stop` ends it."));
  }

  private boolean unread(int device) {
    return readout.sample().devices().get(device).mode().equals(Readings.NO_DATA);
  }

  /** The cells, from 1, whose reading has lately leapt both up and down. */
  private List<Integer> jumping(int device) {
    int cells = readout.sample().devices().get(device).cells().size();
    List<List<Reading>> rows =
        recent.stream()
            .filter(sample -> device < sample.devices().size())
            .map(sample -> sample.devices().get(device).cells())
            .filter(row -> row.size() == cells)
            .toList();
    return IntStream.range(0, cells)
        .filter(cell -> leaps(rows, cell, 1) && leaps(rows, cell, -1))
        .mapToObj(cell -> cell + 1)
        .toList();
  }

  private static boolean leaps(List<List<Reading>> rows, int cell, int sign) {
    return IntStream.range(1, rows.size())
        .anyMatch(
            row ->
                sign * (rows.get(row).get(cell).value() - rows.get(row - 1).get(cell).value())
                    > JUMP_VOLTS);
  }

  private List<Finding> observations(int device) {
    if (unread(device)) {
      return List.of(
          Finding.warning(
              "It reports the break above it and returns no data, so its readings, faults and"
                  + " settings are not known.",
              "Mend the chain."));
    }
    Readings now = new Readings(readout.context(device));
    List<Finding> findings = new ArrayList<>(overrides(now));
    List<Integer> jumping = jumping(device);
    if (!jumping.isEmpty()) {
      findings.add(
          Finding.warning(
              "The readings of %s jump. Balancing does that: in the usual circuit a cell reads low while its FET is on, and its neighbour high."
                  .formatted(Devices.numbered("cell", jumping)),
              "Stop any balancing, another host's too, or set SCAN and BDDS. If they still jump,"
                  + " and no pulsed load explains it, look for a loose sense wire."));
    }
    if (Settings.asAtPowerOn(now.image().with(CELLS, 0))) {
      findings.add(
          Finding.warning(
              "No limit is set, as after power-on: the chip keeps no settings without power.",
              "Write a profile."));
    }
    if (!now.balancing()
        && readout.sample().devices().get(device).cells().stream()
            .anyMatch(cell -> cell.quality() == Reading.Quality.STALE)) {
      findings.add(
          Finding.warning(
              "The scan count does not follow the scan commands, so the readings are withheld.",
              "Run `cellbench diagnose`."));
    }
    PackRules.check(now.context(), readout, device).stream()
        .filter(
            finding ->
                !(finding.settings().contains(OVL.name()) && now.isSet(OV))
                    && !(finding.settings().contains(UVL.name()) && now.isSet(UV)))
        .map(Finding::atMostWarning)
        .forEach(findings::add);
    return findings;
  }

  /** What an earlier host left going. */
  static List<Finding> leftovers(Readings now) {
    List<Finding> findings = new ArrayList<>(overrides(now));
    if (now.balancing()) {
      findings.add(
          now.image().get(BMD) == Readings.TIMED
              ? Finding.note(
                  "Balancing was already running, in timed mode.",
                  "It is left alone; `cellbench balance --stop` ends it.")
              : Finding.warning(
                  "Balancing was already running, in %s mode. It has no floor, and this connection keeps the watchdog from ending it."
                      .formatted(BMD.text(now.context())),
                  "`cellbench balance --stop` ends it."));
    }
    return findings;
  }

  private static List<Finding> overrides(Readings now) {
    List<Finding> findings = new ArrayList<>();
    if (now.isSet(FFSP) || now.isSet(FFSN)) {
      findings.add(
          Finding.warning(
              "A test bit forces every reading to the end of its scale.",
              "Clear it with `cellbench control --automatic`.",
              FFSP,
              FFSN));
    }
    if (now.balancing() && !now.measuresBetweenBalancing()) {
      findings.add(
          Finding.warning(
              "The cells cannot be read while balancing runs without pauses to measure: their"
                  + " readings would jump.",
              "Stop it, or set SCAN and BDDS with SCN at 1024 ms or less.",
              SCAN,
              BDDS));
    }
    return findings;
  }
}
