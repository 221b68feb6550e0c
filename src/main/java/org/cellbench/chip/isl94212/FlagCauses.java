package org.cellbench.chip.isl94212;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.isl94212.Settings.ETL;
import static org.cellbench.chip.isl94212.Settings.OVL;
import static org.cellbench.chip.isl94212.Settings.UVL;
import static org.cellbench.chip.isl94212.Settings.WDG;
import static org.cellbench.chip.isl94212.StatusRegisters.BEN;
import static org.cellbench.chip.isl94212.StatusRegisters.ITEMP;
import static org.cellbench.chip.isl94212.StatusRegisters.ITL;
import static org.cellbench.chip.isl94212.StatusRegisters.OC;
import static org.cellbench.chip.isl94212.StatusRegisters.OF;
import static org.cellbench.chip.isl94212.StatusRegisters.TFLT;
import static org.cellbench.chip.isl94212.StatusRegisters.UF;
import static org.cellbench.chip.isl94212.StatusRegisters.XT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Reading;
import org.cellbench.register.Context;
import org.cellbench.register.Field;

/** What lies behind each fault, and what mends it. */
final class FlagCauses {
  private FlagCauses() {}

  static String evidence(Field flag, Readings now) {
    if (flag.equals(BEN)) {
      return now.balancing()
          ? "Picked: " + Devices.numbered("cell", now.balancedCells()) + "."
          : "";
    }
    if (!now.isSet(flag)) {
      return "";
    }
    Context context = now.context();
    return switch (flag.name()) {
      case "OV" ->
          "Flagged against %s; now %s."
              .formatted(OVL.cite(context), now.describe(CellMask.inputs(now.image().get(OF))));
      case "UV" ->
          "Flagged against %s; now %s."
              .formatted(UVL.cite(context), now.describe(CellMask.inputs(now.image().get(UF))));
      case "OW" -> "The wire test found %s open.".formatted(openPins(now));
      case "OT" -> "Flagged as hot or open; now %s.".formatted(sensors(now));
      case "WDGF" ->
          "No frame came within %s, so the device fell asleep.".formatted(WDG.cite(context));
      case "LOST" -> "The device has restarted, and checks no limit now.";
      default -> flag.description();
    };
  }

  static String openPins(Readings now) {
    return IntStream.rangeClosed(0, CellMask.INPUTS)
        .filter(pin -> (now.image().get(OC) >> pin & 1) != 0)
        .mapToObj(pin -> "VC" + pin)
        .collect(joining(", "));
  }

  private static String sensors(Readings now) {
    List<String> parts = new ArrayList<>();
    int flagged = now.image().get(TFLT);
    if ((flagged & 1) != 0) {
      parts.add(
          "the chip is at %s against %s"
              .formatted(ITEMP.text(now.context()), ITL.cite(now.context())));
    }
    for (int index = 0; index < XT.size(); index++) {
      Reading reading = now.thermistor(index);
      if ((flagged >> (index + 1) & 1) != 0) {
        parts.add(
            XT.get(index).name()
                + (reading.good()
                    ? " is at %s against %s"
                        .formatted(reading.text(1, "°C"), ETL.cite(now.context()))
                    : " is " + reading.quality().label()));
      }
    }
    return String.join(", ", parts);
  }

  static String cure(Field flag) {
    return switch (flag.name()) {
      case "OV" -> "Stop charging, and discharge or balance the cell.";
      case "UV" -> "Take the load off and charge. If the input has no cell, correct CELLS.";
      case "OT" -> "Let it cool, or mend the thermistor's wires.";
      case "OW" -> "Mend the wire. The cells on both sides of it read wrongly.";
      case "OVBAT" -> "Mend the wire from the top cell to the VBAT pin.";
      case "OVSS" -> "Mend the wire from the bottom cell to the VSS pin.";
      case "PAR" ->
          "A register changed unasked. Write the profile again, and replace the chip if it recurs.";
      case "REF" -> "Check the capacitor on the REF pin. Trust no reading meanwhile.";
      case "REG" -> "Check the regulator's transistor and the capacitors on V3P3, V2P5 and VCC.";
      case "WDGF" -> "Talk to the chain more often, or lengthen WDG.";
      case "LOST" -> "Check its supply and its EN pin, and write the profile again.";
      default -> "Reset the device, and replace the chip if it recurs.";
    };
  }
}
