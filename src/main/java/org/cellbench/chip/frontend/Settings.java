package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Address.CHARGE_SET;
import static org.cellbench.chip.frontend.Address.DISCHARGE_SET;
import static org.cellbench.chip.frontend.Address.FEATURE_SET;
import static org.cellbench.register.Field.Role.SETTING;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.register.CurrentLimitEncoding;
import org.cellbench.register.Field;
import org.cellbench.register.FieldBuilder;

/** The fields of both chips that a profile holds. */
final class Settings {
  static final String DISCHARGE = "Discharge current";
  static final String CHARGE = "Charge current";
  static final String TEMPERATURE = "Temperature";
  static final String POWER = "Wake and power";

  private static final List<Field> ALL = new ArrayList<>();

  static final Field DTDIV =
      setting("DTDIV", "Divide the delay by 64", DISCHARGE)
          .flag(CHARGE_SET, 2)
          .means("Divides OCDT by 64.");
  static final Field OCDT =
      setting("OCDT", "Overcurrent delay", DISCHARGE)
          .bits(DISCHARGE_SET, 1, 0)
          .as(new DelayEncoding(160, DTDIV, 64))
          .means("How long a discharge must stay above OCDV, give or take 50 %.");
  static final Field OCDV =
      setting("OCDV", "Overcurrent limit", DISCHARGE)
          .bits(DISCHARGE_SET, 6, 5)
          .as(CurrentLimitEncoding.of(100, 120, 140, 160))
          .means("A discharge above this for OCDT turns both FETs off.");
  static final Field SCDV =
      setting("SCDV", "Short-circuit limit", DISCHARGE)
          .bits(DISCHARGE_SET, 3, 2)
          .as(CurrentLimitEncoding.of(200, 350, 650, 1200))
          .means("A discharge above this turns both FETs off in 190 us, or as SCLONG says.");
  static final Field SCLONG =
      setting("SCLONG", "Long short-circuit delay", DISCHARGE)
          .flag(CHARGE_SET, 4)
          .means("A short circuit must last 10 ms, not 190 us.");
  static final Field DENOCD =
      setting("DENOCD", "Only flag an overcurrent", DISCHARGE)
          .flag(DISCHARGE_SET, 7)
          .means("The chip sets DOC, but leaves the FETs on.");
  static final Field DENSCD =
      setting("DENSCD", "Only flag a short circuit", DISCHARGE)
          .flag(DISCHARGE_SET, 4)
          .means("The chip sets DSC, but leaves the FETs on.");
  static final Field CTDIV =
      setting("CTDIV", "Divide the delay by 32", CHARGE)
          .flag(CHARGE_SET, 3)
          .means("Divides OCCT by 32.");
  static final Field OCCT =
      setting("OCCT", "Overcurrent delay", CHARGE)
          .bits(CHARGE_SET, 1, 0)
          .as(new DelayEncoding(80, CTDIV, 32))
          .means("How long a charge must stay above OCCV, give or take 50 %.");
  static final Field OCCV =
      setting("OCCV", "Overcurrent limit", CHARGE)
          .bits(CHARGE_SET, 6, 5)
          .as(new ChargeLimitEncoding(CurrentLimitEncoding.of(100, 120, 140, 160)))
          .means("A charge above this for OCCT turns both FETs off.");
  static final Field DENOCC =
      setting("DENOCC", "Only flag an overcurrent", CHARGE)
          .flag(CHARGE_SET, 7)
          .alsoCalled("DENOC")
          .means("The chip sets COC, but leaves the FETs on.");
  static final Field ATMPOFF =
      setting("ATMPOFF", "No thermistor scan", TEMPERATURE)
          .flag(FEATURE_SET, 7)
          .means("The chip stops looking at the thermistor by itself.");
  static final Field TMP3ON =
      setting("TMP3ON", "Thermistor always powered", TEMPERATURE)
          .flag(FEATURE_SET, 5)
          .alsoCalled("TEMP3ON")
          .means("TEMP3V stays on, and draws about 400 uA.");
  static final Field DISXTSD =
      setting("DISXTSD", "Only flag a hot pack", TEMPERATURE)
          .flag(FEATURE_SET, 4)
          .means("The chip sets XOT, but leaves the FETs and balancing on.");
  static final Field DISITSD =
      setting("DISITSD", "Only flag a hot chip", TEMPERATURE)
          .flag(FEATURE_SET, 3)
          .means("The chip sets IOT, but leaves the FETs and balancing on.");
  static final Field WKPOL =
      setting("WKPOL", "Wake on a rising edge", POWER)
          .flag(FEATURE_SET, 0)
          .means("WKUP is active high. Otherwise a falling edge wakes the chip.");
  static final Field DISWKUP =
      setting("DISWKUP", "Ignore the wake pin", POWER)
          .flag(FEATURE_SET, 1)
          .means("WKUP no longer ends sleep.");
  static final Field DIS3 =
      setting("DIS3", "Regulator off", POWER)
          .flag(FEATURE_SET, 6)
          .means("Stops the 3.3 V regulator, for a board that feeds RGO itself.");

  private Settings() {}

  static List<Field> all() {
    return List.copyOf(ALL);
  }

  private static FieldBuilder setting(String name, String title, String group) {
    return new FieldBuilder(name, title, group, SETTING, ALL::add);
  }
}
