package org.cellbench.chip.isl94202;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cellbench.register.Field;
import org.cellbench.register.FieldBuilder;

/** The status, control and data registers, 0x80 to 0xAB. */
final class StatusRegisters {
  static final int START = 0x80;
  static final int END = 0xAC;

  private static final List<Field> DECLARED = new ArrayList<>();

  static final Field OVF =
      fault("OVF", "Over-voltage").flag(0x80, 0).means("A cell stayed above OV.");
  static final Field OVLOF =
      fault("OVLOF", "Over-voltage lockout").flag(0x80, 1).means("A cell passed OVLO.");
  static final Field UVF =
      fault("UVF", "Under-voltage").flag(0x80, 2).means("A cell stayed under UV.");
  static final Field UVLOF =
      fault("UVLOF", "Under-voltage lockout").flag(0x80, 3).means("A cell fell under UVLO.");
  static final Field DOTF =
      fault("DOTF", "Too hot to discharge").flag(0x80, 4).means("A thermistor passed DOT.");
  static final Field DUTF =
      fault("DUTF", "Too cold to discharge").flag(0x80, 5).means("A thermistor fell under DUT.");
  static final Field COTF =
      fault("COTF", "Too hot to charge").flag(0x80, 6).means("A thermistor passed COT.");
  static final Field CUTF =
      fault("CUTF", "Too cold to charge").flag(0x80, 7).means("A thermistor fell under CUT.");
  static final Field IOTF =
      fault("IOTF", "Chip too hot").flag(0x81, 0).means("The chip itself passed IOT.");
  static final Field COCF =
      fault("COCF", "Charge overcurrent")
          .flag(0x81, 1)
          .means("The charge current stayed above COC.");
  static final Field DOCF =
      fault("DOCF", "Discharge overcurrent")
          .flag(0x81, 2)
          .means("The discharge current stayed above DOC.");
  static final Field DSCF =
      fault("DSCF", "Short circuit").flag(0x81, 3).means("The discharge current stayed above DSC.");
  static final Field CELLF =
      fault("CELLF", "Failed cell")
          .flag(0x81, 4)
          .means("The cells are further apart than CBMAXDV.");
  static final Field OWF =
      fault("OWF", "Open wire")
          .flag(0x81, 5)
          .means("The wire test found a cell input that is not connected.");

  static final Field VEOC =
      status("VEOC", "End of charge").flag(0x81, 7).means("A cell is above EOC.");
  static final Field LD_PRSNT =
      status("LD_PRSNT", "Load present")
          .flag(0x82, 0)
          .means("After an overcurrent, the load is still attached.");
  static final Field CH_PRSNT =
      status("CH_PRSNT", "Charger present")
          .flag(0x82, 1)
          .means("After a charge overcurrent, the charger is still attached.");
  static final Field CHING =
      status("CHING", "Charging").flag(0x82, 2).means("Current flows into the pack.");
  static final Field DCHING =
      status("DCHING", "Discharging").flag(0x82, 3).means("Current flows out of the pack.");
  static final Field ECC_USED =
      status("ECC_USED", "EEPROM bit corrected")
          .flag(0x82, 4)
          .means("The last EEPROM read had one wrong bit, which the chip put right.");
  static final Field ECC_FAIL =
      status("ECC_FAIL", "EEPROM read failed")
          .flag(0x82, 5)
          .means("The last EEPROM read had too many wrong bits to correct.");
  static final Field INT_SCAN =
      status("INT_SCAN", "Between scans")
          .flag(0x82, 6)
          .means("Clear while the chip is measuring, when reads may be wrong.");
  static final Field LVCHG =
      status("LVCHG", "Precharge needed").flag(0x82, 7).means("A cell is under LVCL.");
  static final Field CBOTF =
      status("CBOTF", "Too hot to balance").flag(0x83, 0).means("A thermistor passed CBOT.");
  static final Field CBUTF =
      status("CBUTF", "Too cold to balance").flag(0x83, 1).means("A thermistor fell under CBUT.");
  static final Field CBOV =
      status("CBOV", "Too full to balance").flag(0x83, 2).means("Every cell is above CBMAX.");
  static final Field CBUV =
      status("CBUV", "Too empty to balance").flag(0x83, 3).means("Every cell is under CBMIN.");
  static final Field IN_IDLE =
      status("IN_IDLE", "Idle").flag(0x83, 4).means("The chip scans every 256 ms.");
  static final Field IN_DOZE =
      status("IN_DOZE", "Dozing").flag(0x83, 5).means("The chip scans every 512 ms.");
  static final Field IN_SLEEP =
      status("IN_SLEEP", "Asleep")
          .flag(0x83, 6)
          .means("The chip measures nothing, and its FETs are open.");

  static final Field CBFC =
      control("CBFC", "Balancing switches")
          .bits(0x84, 7, 0)
          .means("One bit an input: the cells picked for balancing.");
  static final Field AO =
      control("AO", "ADC input")
          .bits(0x85, 3, 0)
          .means("What the ADC measures when the host starts a conversion.");
  static final Field CG =
      control("CG", "Current gain")
          .bits(0x85, 5, 4)
          .means("The gain of the current reading: 0 is x50, 1 is x5, 2 and 3 are x500.");
  static final Field ADCSTRT =
      control("ADCSTRT", "Start conversion")
          .flag(0x85, 6)
          .means("Starts one conversion while the host runs the scan.");
  static final Field DFET =
      control("DFET", "Discharge FET").flag(0x86, 0).means("Set while the discharge FET is on.");
  static final Field CFET =
      control("CFET", "Charge FET").flag(0x86, 1).means("Set while the charge FET is on.");
  static final Field PCFET =
      control("PCFET", "Precharge FET").flag(0x86, 2).means("Set while the precharge FET is on.");
  static final Field PSD =
      control("PSD", "Pack shutdown")
          .flag(0x86, 3)
          .means("Drives the PSD pin, which many boards wire to a fuse.");
  static final Field CMON_EN =
      control("CMON_EN", "Test for a charger").flag(0x86, 4).means("Sends one charger test pulse.");
  static final Field CLR_CERR =
      control("CLR_CERR", "Clear charger error")
          .flag(0x86, 5)
          .means("Clears a charge overcurrent while the host runs the charger monitor.");
  static final Field LMON_EN =
      control("LMON_EN", "Test for a load").flag(0x86, 6).means("Sends one load test pulse.");
  static final Field CLR_LERR =
      control("CLR_LERR", "Clear load error")
          .flag(0x86, 7)
          .means("Clears a discharge overcurrent while the host runs the load monitor.");
  static final Field CBAL_ON =
      control("CBAL_ON", "Balancing on")
          .flag(0x87, 0)
          .means("Turns on the switches in CBFC while the host runs balancing.");
  static final Field OW_STRT =
      control("OW_STRT", "Start wire test").flag(0x87, 1).means("Runs one open-wire test.");
  static final Field UC_SCAN =
      control("UC_SCAN", "Host runs the scan")
          .flag(0x87, 2)
          .means("Stops the scan. Only short-circuit protection remains.");
  static final Field UC_CMON =
      control("UC_CMON", "Host runs the charger monitor")
          .flag(0x87, 3)
          .means("The chip no longer looks for the charger to go.");
  static final Field UC_LMON =
      control("UC_LMON", "Host runs the load monitor")
          .flag(0x87, 4)
          .means("The chip no longer looks for the load to go.");
  static final Field UC_CBAL =
      control("UC_CBAL", "Host runs balancing")
          .flag(0x87, 5)
          .means("The chip no longer picks cells to balance.");
  static final Field UC_FET =
      control("UC_FET", "Host runs the FETs")
          .flag(0x87, 6)
          .means("Most faults no longer open a FET.");
  static final Field IDLE =
      control("IDLE", "Force idle").flag(0x88, 0).means("Holds the chip in IDLE.");
  static final Field DOZE =
      control("DOZE", "Force doze").flag(0x88, 1).means("Holds the chip in DOZE.");
  static final Field SLEEP =
      control("SLEEP", "Force sleep")
          .flag(0x88, 2)
          .means("Sends the chip to sleep, with its FETs open.");
  static final Field PDWN =
      control("PDWN", "Power down")
          .flag(0x88, 3)
          .means("Turns the chip off until a charger is connected.");
  static final Field EEEN =
      control("EEEN", "EEPROM access")
          .flag(0x89, 0)
          .means("Makes 0x00 to 0x57 reach the EEPROM in place of the registers.");

  static final Field CELMIN =
      measured("CELMIN", "Lowest cell")
          .bits(0x8A, 11, 0)
          .as(Scales.CELL)
          .means("The lowest selected cell in the last scan.");
  static final Field CELMAX =
      measured("CELMAX", "Highest cell")
          .bits(0x8C, 11, 0)
          .as(Scales.CELL)
          .means("The highest selected cell in the last scan.");
  static final Field IPACK =
      measured("IPACK", "Current")
          .bits(0x8E, 11, 0)
          .as(Scales.ADC)
          .means("The amplified voltage across the shunt, with no sign.");

  /** By input, from 1 at index 0. */
  static final List<Field> VCELL =
      IntStream.rangeClosed(1, CellMask.INPUTS)
          .mapToObj(
              input ->
                  measured("VCELL" + input, "Input " + input)
                      .bits(0x8E + 2 * input, 11, 0)
                      .as(Scales.CELL)
                      .means(
                          "The cell on this input. It means nothing unless CELLS selects the"
                              + " input."))
          .toList();

  static final Field ITEMP =
      measured("ITEMP", "Chip temperature")
          .bits(0xA0, 11, 0)
          .as(Scales.DIE)
          .means("The temperature of the chip itself.");
  static final Field XT1 =
      measured("XT1", "Thermistor 1")
          .bits(0xA2, 11, 0)
          .as(Scales.THERMISTOR)
          .means("The first thermistor, on the cells.");
  static final Field XT2 =
      measured("XT2", "Thermistor 2")
          .bits(0xA4, 11, 0)
          .as(Scales.THERMISTOR)
          .means("The second thermistor, on the cells or the FETs.");
  static final Field VBATT =
      measured("VBATT", "Pack voltage")
          .bits(0xA6, 11, 0)
          .as(Scales.PACK)
          .means("The whole stack, measured apart from the cells.");
  static final Field VRGO =
      measured("VRGO", "Regulator")
          .bits(0xA8, 11, 0)
          .as(Scales.REGULATOR)
          .means("The 2.5 V supply of the logic.");
  static final Field ADCV =
      measured("ADCV", "Last conversion")
          .bits(0xAA, 13, 0)
          .means("The 14-bit result of the last conversion.");

  private StatusRegisters() {}

  static List<Field> all() {
    return List.copyOf(DECLARED);
  }

  /** The byte in which only these flags are set. */
  static int byteWith(Field... flags) {
    return Arrays.stream(flags).mapToInt(flag -> flag.maskAt(flag.address())).sum();
  }

  private static FieldBuilder fault(String name, String title) {
    return new FieldBuilder(name, title, "Faults", Field.Role.FAULT, DECLARED::add);
  }

  private static FieldBuilder status(String name, String title) {
    return new FieldBuilder(name, title, "Status", Field.Role.STATUS, DECLARED::add);
  }

  private static FieldBuilder control(String name, String title) {
    return new FieldBuilder(name, title, "Control", Field.Role.CONTROL, DECLARED::add);
  }

  private static FieldBuilder measured(String name, String title) {
    return new FieldBuilder(name, title, "Measurements", Field.Role.MEASUREMENT, DECLARED::add);
  }
}
