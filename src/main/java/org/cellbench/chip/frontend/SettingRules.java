package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Settings.ATMPOFF;
import static org.cellbench.chip.frontend.Settings.DENOCC;
import static org.cellbench.chip.frontend.Settings.DENOCD;
import static org.cellbench.chip.frontend.Settings.DENSCD;
import static org.cellbench.chip.frontend.Settings.DIS3;
import static org.cellbench.chip.frontend.Settings.DISITSD;
import static org.cellbench.chip.frontend.Settings.DISWKUP;
import static org.cellbench.chip.frontend.Settings.DISXTSD;
import static org.cellbench.chip.frontend.Settings.TMP3ON;
import static org.cellbench.chip.frontend.Settings.WKPOL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** Checks the settings that the chips hold. */
final class SettingRules {
  /** The share of TEMP3V below which the chip takes the thermistor for hot. */
  static final double HOT_FRACTION = 1 / 13.0;

  private static final double HOT_FOR_CELLS = 70;
  private static final double COOL_FOR_A_LIMIT = 35;

  private SettingRules() {}

  static List<Finding> check(FrontEndModel model, Context settings) {
    List<Finding> findings = new ArrayList<>();
    for (Field field : model.map.settings()) {
      if (settings.image().isSet(field)) {
        whenSet(field, settings.image()).ifPresent(findings::add);
      }
    }
    OptionalDouble limit = settings.board().thermistor().celsius(HOT_FRACTION);
    if (limit.isEmpty()
        || limit.getAsDouble() > HOT_FOR_CELLS
        || limit.getAsDouble() < COOL_FOR_A_LIMIT) {
      findings.add(
          Finding.warning(
              "With this thermistor and series resistor, the chip takes the pack for hot %s."
                  .formatted(
                      limit.isEmpty()
                          ? "always or never"
                          : "at " + Numbers.fixed(limit.getAsDouble(), 0) + " °C"),
              "Check the board's values; the thermistor calculation sizes the resistor."));
    }
    return findings;
  }

  /** WKPOL follows from the board's wiring, which a profile for the cells knows nothing of. */
  static Optional<Finding> wakePolarity(Image wanted, Image held) {
    if (held.isSet(WKPOL) && !wanted.isSet(WKPOL)) {
      return Optional.of(
          Finding.error(
              "The chip has WKPOL set, and this would clear it. A board that drives WKUP high needs"
                  + " it: without it the pin may take no more than VFET2, and the chip may not"
                  + " wake.",
              "Set WKPOL to true, or force the write if the board pulls WKUP low to wake.",
              WKPOL));
    }
    return held.isSet(StatusRegisters.WKUP) && held.get(WKPOL) == wanted.get(WKPOL)
        ? Optional.of(
            Finding.note(
                "WKUP is active now, which drains cell 1 if it lasts.",
                "Unless a charger, a load or a switch explains it, the board needs the other"
                    + " WKPOL.",
                WKPOL))
        : Optional.empty();
  }

  private static Optional<Finding> whenSet(Field field, Image image) {
    String name = field.name();
    String clear = "Set it to false.";
    if (field.equals(DIS3) || field.equals(UpperFields.U_DIS3)) {
      return Optional.of(
          Finding.error(
              name
                  + " stops the regulator. Unless the board feeds RGO itself, the chip cannot be"
                  + " reached again until its cells are disconnected.",
              clear,
              field));
    }
    if (field.equals(DISWKUP) || field.equals(UpperFields.U_DISWKUP)) {
      return Optional.of(
          Finding.error(
              name
                  + " turns the wake pin off, so a chip that goes to sleep stays asleep until its"
                  + " cells are disconnected.",
              clear,
              field));
    }
    if (field.equals(DENSCD)) {
      return Optional.of(
          Finding.error(
              name
                  + " leaves a short circuit to the host, and no computer on USB is fast enough for"
                  + " that.",
              clear,
              field));
    }
    if (List.of(DENOCD, DENOCC, DISXTSD, DISITSD, UpperFields.U_DISITSD).contains(field)) {
      return Optional.of(
          Finding.warning(
              name + " turns a protection off: the chip only sets the flag.",
              "Set it to false, unless a host is always there to act.",
              field));
    }
    if (field.equals(ATMPOFF) && !image.isSet(TMP3ON)) {
      return Optional.of(
          Finding.warning(
              name + " stops the thermistor scan, so the chip does not notice a hot pack.",
              "Set it to false, unless the board has no thermistor.",
              field));
    }
    return Optional.empty();
  }
}
