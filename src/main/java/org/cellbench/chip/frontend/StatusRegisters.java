package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Address.ANALOG;
import static org.cellbench.chip.frontend.Address.ENABLES;
import static org.cellbench.chip.frontend.Address.FEATURE_SET;
import static org.cellbench.chip.frontend.Address.FETS;
import static org.cellbench.chip.frontend.Address.FLAGS;
import static org.cellbench.chip.frontend.Address.IDENTITY;
import static org.cellbench.register.Field.Role.CONTROL;
import static org.cellbench.register.Field.Role.FAULT;
import static org.cellbench.register.Field.Role.STATUS;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.register.Field;
import org.cellbench.register.FieldBuilder;

/** The flags and controls of both chips. */
final class StatusRegisters {
  private static final List<Field> ALL = new ArrayList<>();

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

  private StatusRegisters() {}

  static List<Field> all() {
    return List.copyOf(ALL);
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
