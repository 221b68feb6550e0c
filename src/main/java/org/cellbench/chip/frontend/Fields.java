package org.cellbench.chip.frontend;

import static org.cellbench.register.Field.Role.CONTROL;
import static org.cellbench.register.Field.Role.FAULT;
import static org.cellbench.register.Field.Role.SETTING;
import static org.cellbench.register.Field.Role.STATUS;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.register.CurrentLimitEncoding;
import org.cellbench.register.Field;
import org.cellbench.register.FieldBuilder;

/** The registers that the ISL94208 and the ISL9216 have alike (ISL9216 datasheet, Table 1). */
final class Fields {
  static final int IDENTITY = 0;
  static final int FLAGS = 1;
  static final int BALANCE = 2;
  static final int ANALOG = 3;
  static final int FETS = 4;
  static final int DISCHARGE_SET = 5;
  static final int CHARGE_SET = 6;
  static final int FEATURE_SET = 7;
  static final int ENABLES = 8;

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

  static final Field XOT =
      state("XOT", "Pack too hot", FAULT)
          .flag(FLAGS, 5)
          .means("TEMPI fell below a thirteenth of TEMP3V.");
  static final Field IOT =
      state("IOT", "Chip too hot", FAULT)
          .flag(FLAGS, 4)
          .means("The die passed its temperature limit.");
  static final Field DSC =
      state("DSC", "Short circuit", FAULT).flag(FLAGS, 2).means("A discharge passed SCDV.");
  static final Field DOC =
      state("DOC", "Discharge overcurrent", FAULT)
          .flag(FLAGS, 1)
          .means("A discharge passed OCDV for OCDT.");
  static final Field COC =
      state("COC", "Charge overcurrent", FAULT)
          .flag(FLAGS, 0)
          .means("A charge passed OCCV for OCCT.");
  static final Field LDFAIL =
      state("LDFAIL", "Load present", STATUS)
          .flag(FLAGS, 3)
          .means("The load monitor sees a load on the terminals.");
  static final Field WKUP =
      state("WKUP", "Wake pin active", STATUS)
          .flag(IDENTITY, 4)
          .means("WKUP is at the level that WKPOL makes active.");

  static final Field AO =
      control("AO", "Analog output")
          .bits(ANALOG, 3, 0)
          .means(
              "What the AO pin shows: 0 nothing, 1 to 7 half a cell, 8 the thermistor, 9 the die.");
  static final Field SLEEP =
      control("SLEEP", "Sleep")
          .flag(FETS, 7)
          .means("Turns the regulator, the FETs and balancing off until a wake edge.");
  static final Field LDMONEN =
      control("LDMONEN", "Load monitor")
          .flag(FETS, 6)
          .means("Sinks a small current from VMON, so that LDFAIL shows a load while DFET is off.");
  static final Field CFET =
      control("CFET", "Charge FET")
          .flag(FETS, 1)
          .means("Lets the pack charge. Only the host turns it on.");
  static final Field DFET =
      control("DFET", "Discharge FET")
          .flag(FETS, 0)
          .means("Lets the pack discharge. Only the host turns it on.");
  static final Field POR =
      control("POR", "Reset")
          .flag(FEATURE_SET, 2)
          .means("Clears every register, as a power-on does.");
  static final Field FSETEN =
      control("FSETEN", "Unlock features").flag(ENABLES, 7).means("Lets register 0x07 be written.");
  static final Field CHSETEN =
      control("CHSETEN", "Unlock charge settings")
          .flag(ENABLES, 6)
          .means("Lets register 0x06 be written.");
  static final Field DISSETEN =
      control("DISSETEN", "Unlock discharge settings")
          .flag(ENABLES, 5)
          .means("Lets register 0x05 be written.");
  static final Field UFLG0 = userFlag(0, ANALOG, 6);
  static final Field UFLG1 = userFlag(1, ANALOG, 7);
  static final Field UFLG2 = userFlag(2, ENABLES, 3);
  static final Field UFLG3 =
      control("UFLG3", "User flag 3")
          .flag(ENABLES, 4)
          .means("Free for the host. cellbench sets it while it watches, to notice a reset.");

  private Fields() {}

  static List<Field> all() {
    return List.copyOf(ALL);
  }

  private static FieldBuilder setting(String name, String title, String group) {
    return new FieldBuilder(name, title, group, SETTING, ALL::add);
  }

  private static FieldBuilder state(String name, String title, Field.Role role) {
    return new FieldBuilder(name, title, "Status", role, ALL::add);
  }

  private static FieldBuilder control(String name, String title) {
    return new FieldBuilder(name, title, "Control", CONTROL, ALL::add);
  }

  private static Field userFlag(int number, int address, int bit) {
    return control("UFLG" + number, "User flag " + number)
        .flag(address, bit)
        .means("Free for the host. It lasts through sleep, but not through a reset.");
  }
}
