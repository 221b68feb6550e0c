package org.cellbench.chip.isl94212;

import static org.cellbench.chip.isl94212.Settings.CELLS;
import static org.cellbench.chip.isl94212.Settings.ETL;
import static org.cellbench.chip.isl94212.Settings.OVL;
import static org.cellbench.chip.isl94212.Settings.TST;
import static org.cellbench.chip.isl94212.Settings.UVL;
import static org.cellbench.chip.isl94212.StatusRegisters.XT;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;

/** What is wrong with settings for the cells that a device has now. */
final class PackRules {
  private final Context context;
  private final Image image;
  private final List<Finding> findings = new ArrayList<>();

  private PackRules(Context context) {
    this.context = context;
    image = context.image();
  }

  /** All twelve inputs are measured whatever CELLS says, so new settings can be judged at once. */
  static List<Finding> check(Context settings, Readout readout, int device) {
    PackRules rules = new PackRules(settings);
    DeviceSample sample = readout.sample().devices().get(device);
    if (sample.cells().stream().anyMatch(Reading::good)) {
      rules.pack(
          new Readings(
              new Context(
                  settings.board(),
                  readout.devices().get(device).with(CELLS, settings.image().get(CELLS)))));
    }
    if (readout.devices().get(device).isSet(StatusRegisters.CSEL)) {
      rules.watchdog();
    }
    return rules.findings;
  }

  /** Only a device in a chain has one. */
  private void watchdog() {
    if (image.isSet(Settings.SCAN) && image.isSet(Settings.WDG)) {
      findings.add(
          Finding.note(
              "The chain stops measuring after %s with no host: each device then raises WDGF, sleeps and checks no limit."
                  .formatted(Settings.WDG.text(context)),
              "Keep a host connected, or set WDG to off if the chain must watch its cells alone.",
              Settings.WDG));
    }
  }

  private void pack(Readings now) {
    List<Integer> unwatched =
        CellMask.inputs(image.get(CELLS)).stream()
            .filter(input -> now.volts(input) >= Readings.NO_CELL_VOLTS)
            .toList();
    List<Integer> empty =
        now.fitted().stream().filter(input -> now.volts(input) < Readings.NO_CELL_VOLTS).toList();
    List<Integer> live = now.fitted().stream().filter(input -> !empty.contains(input)).toList();
    List<Integer> high = live.stream().filter(input -> now.code(input) > image.get(OVL)).toList();
    List<Integer> low = live.stream().filter(input -> now.code(input) < image.get(UVL)).toList();
    if (!unwatched.isEmpty()) {
      findings.add(
          Finding.error(
              "%s leaves out %s, where a cell is connected. It would go unwatched."
                  .formatted(CELLS.cite(context), CellMask.name(unwatched)),
              "Set CELLS to the cells on this device.",
              CELLS));
    }
    if (!empty.isEmpty()) {
      findings.add(
          Finding.error(
              "%s expects a cell on %s, but there is no voltage."
                  .formatted(CELLS.cite(context), CellMask.name(empty)),
              "Set CELLS to the cells on this device, or check the wiring.",
              CELLS));
    }
    if (!high.isEmpty()) {
      findings.add(
          Finding.warning(
              "Above %s, which raises OV after TOT scans: %s."
                  .formatted(OVL.cite(context), now.describe(high)),
              "Check that the limit is for this chemistry.",
              OVL));
    }
    if (!low.isEmpty()) {
      findings.add(
          Finding.warning(
              "Below %s, which raises UV after TOT scans: %s."
                  .formatted(UVL.cite(context), now.describe(low)),
              "Check that the limit is for this chemistry.",
              UVL));
    }
    for (int index = 0; index < TST.size(); index++) {
      int code = now.image().get(XT.get(index));
      if (image.isSet(TST.get(index)) && (code > Scales.OPEN_INPUT || code < image.get(ETL))) {
        findings.add(
            Finding.warning(
                "%s reads %s, which raises OT."
                    .formatted(XT.get(index).name(), now.thermistor(index).text(1, "°C")),
                "Check the thermistor and ETL, or turn %s off if none is fitted."
                    .formatted(TST.get(index).name()),
                TST.get(index)));
      }
    }
  }
}
