package org.cellbench.chip.isl94212;

import static org.cellbench.register.Field.Role.CONTROL;
import static org.cellbench.register.Field.Role.FAULT;
import static org.cellbench.register.Field.Role.MEASUREMENT;
import static org.cellbench.register.Field.Role.STATUS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cellbench.register.Field;
import org.cellbench.register.FieldBuilder;
import org.cellbench.register.NamedEncoding;

/** The fields that are no settings: faults, controls, readings and factory data. */
final class StatusRegisters {
  private static final List<Field> DECLARED = new ArrayList<>();
  private static final String FAULTS = "Faults";
  private static final String BALANCING = "Balancing";
  private static final String TESTS = "Tests";
  private static final String READINGS = "Readings";
  private static final String IDENTITY = "Identity";

  static final Field OV =
      fault("OV", "Over-voltage", 5).means("A cell stayed above OVL. OF says which.");
  static final Field UV =
      fault("UV", "Under-voltage", 6).means("A cell stayed below UVL. UF says which.");
  static final Field OT =
      fault("OT", "Over-temperature", 4)
          .means(
              "The chip or a thermistor was too hot, or a thermistor was open. TFLT says which.");
  static final Field OW =
      fault("OW", "Open sense wire", 7)
          .means("The wire test found a cell input open. OC says which.");
  static final Field OVBAT =
      fault("OVBAT", "Open VBAT wire", 8).means("The supply pin fell below the top cell input.");
  static final Field OVSS =
      fault("OVSS", "Open VSS wire", 9).means("The ground pin rose above the bottom cell input.");
  static final Field PAR =
      fault("PAR", "Register checksum", 10)
          .means("Page 2 no longer fitted its stored checksum, so scanning and balancing stopped.");
  static final Field REF =
      fault("REF", "Reference fault", 11).means("The voltage reference left its window.");
  static final Field REG =
      fault("REG", "Regulator fault", 12).means("One of the chip's supplies left its window.");
  static final Field MUX =
      fault("MUX", "Multiplexer fault", 13)
          .means("The temperature multiplexer failed the test in a temperature scan.");
  static final Field OSC =
      fault("OSC", "Oscillator fault", 2)
          .means("One of the chip's clocks went wrong, so it fell asleep.");
  static final Field WDGF =
      fault("WDGF", "Watchdog ran out", 3)
          .means("No frame came for the time in WDG, so the device fell asleep.");
  static final Field LOST =
      field("LOST", "Settings lost", FAULTS, FAULT)
          .flag(ImageLayout.HOST, 0)
          .means(
              "Not a bit of the chip: cellbench saw the device go back to its factory settings.");

  static final Field OF =
      field("OF", "Over-voltage inputs", FAULTS, STATUS)
          .bits(at(2, 0x00), 11, 0)
          .means("A bit for each input, from bit 0 for input 1.");
  static final Field UF =
      field("UF", "Under-voltage inputs", FAULTS, STATUS)
          .bits(at(2, 0x01), 11, 0)
          .means("A bit for each input, from bit 0 for input 1.");
  static final Field OC =
      field("OC", "Open wires", FAULTS, STATUS)
          .bits(at(2, 0x02), 12, 0)
          .means("A bit for each pin, from bit 0 for VC0.");
  static final Field TFLT =
      field("TFLT", "Hot or open sensors", FAULTS, STATUS)
          .bits(at(2, 0x06), 4, 0)
          .means("Bit 0 is the chip itself, and bits 1 to 4 are the thermistors.");

  static final Field FFSP =
      field("FFSP", "Force full scale", TESTS, CONTROL)
          .flag(at(2, 0x05), 12)
          .means("A test: every scan gives the highest code.");
  static final Field FFSN =
      field("FFSN", "Force bottom of scale", TESTS, CONTROL)
          .flag(at(2, 0x05), 13)
          .means("A test: every scan gives the lowest code. Never set it with FFSP.");
  static final Field WP =
      field("WP", "Watchdog password", TESTS, CONTROL)
          .bits(at(2, 0x19), 13, 8)
          .means("Must be 0x3A while the watchdog is turned off. Writing a profile sees to that.");

  static final Field BMD =
      field("BMD", "Balance mode", BALANCING, CONTROL)
          .bits(at(2, 0x13), 1, 0)
          .as(NamedEncoding.of("off", "manual", "timed", "auto"))
          .means(
              "How balancing ends: at the host's word, after BTM, or when the balance values are"
                  + " used up.");
  static final Field BWT =
      field("BWT", "Balance wait", BALANCING, CONTROL)
          .bits(at(2, 0x13), 4, 2)
          .as(TimeTables.BALANCE_WAIT)
          .means("The rest between two cycles of auto balancing.");
  static final Field BSP =
      field("BSP", "Balance pointer", BALANCING, CONTROL)
          .bits(at(2, 0x13), 8, 5)
          .means(
              "Which copy of BAL is seen: 0 for manual and timed balancing, 1 to 12 for the steps"
                  + " of auto balancing.");
  static final Field BEN =
      field("BEN", "Balancing", BALANCING, CONTROL)
          .flag(at(2, 0x13), 9)
          .means("Balancing runs. The chip clears it when a timed or auto run ends.");
  static final Field BAL =
      field("BAL", "Inputs to balance", BALANCING, CONTROL)
          .bits(at(2, 0x14), 11, 0)
          .means("A bit for each input, from bit 0 for input 1.");
  static final Field BTM =
      field("BTM", "Balance time", BALANCING, CONTROL)
          .bits(at(2, 0x15), 13, 7)
          .as(TimeTables.BALANCE_TIME)
          .means("The length of a timed run, or of one cycle of auto balancing.");
  static final Field EOB =
      field("EOB", "End of balancing", BALANCING, STATUS)
          .flag(at(2, 0x19), 3)
          .means("A timed or auto run has finished.");

  /** For each input in turn, the low and the high 14 bits. */
  static final List<Field> BALANCE_VALUES =
      IntStream.range(0, 2 * CellMask.INPUTS)
          .mapToObj(
              half ->
                  field(
                          "B" + (half / 2 + 1) + (half % 2 == 0 ? "L" : "H"),
                          "Balance value " + (half / 2 + 1) + (half % 2 == 0 ? ", low" : ", high"),
                          BALANCING,
                          CONTROL)
                      .bits(at(2, 0x20 + half), 13, 0)
                      .means(
                          "Half of what auto balancing has left to do for this input. Each cycle"
                              + " subtracts the cell's reading."))
          .toList();

  static final Field CBEN =
      field("CBEN", "Inputs being balanced", BALANCING, STATUS)
          .bits(at(2, 0x3B), 11, 0)
          .means("The balance outputs that are on. It may hold only on a stand-alone device.");

  static final Field VBAT =
      field("VBAT", "Device voltage", READINGS, MEASUREMENT)
          .bits(at(1, 0x00), 13, 0)
          .as(Scales.PACK)
          .means("Across this device's cells, at its supply pin.");

  static final List<Field> VCELL =
      IntStream.rangeClosed(1, CellMask.INPUTS)
          .mapToObj(
              input ->
                  field("VCELL" + input, "Input " + input, READINGS, MEASUREMENT)
                      .bits(at(1, input), 13, 0)
                      .as(Scales.CELL)
                      .means(
                          "Between the pins VC"
                              + (input - 1)
                              + " and VC"
                              + input
                              + ", at the last scan."))
          .toList();

  static final Field ITEMP =
      field("ITEMP", "Chip temperature", READINGS, MEASUREMENT)
          .bits(at(1, 0x10), 13, 0)
          .as(Scales.DIE)
          .means("Of the die, to within about 10 °C.");

  static final List<Field> XT =
      IntStream.rangeClosed(1, 4)
          .mapToObj(
              number ->
                  field("XT" + number, "Thermistor " + number, READINGS, MEASUREMENT)
                      .bits(at(1, 0x10 + number), 13, 0)
                      .as(Scales.THERMISTOR)
                      .means("The input ExT" + number + ", read through the board's thermistor."))
          .toList();

  static final Field VREF =
      field("VREF", "Second reference", READINGS, MEASUREMENT)
          .bits(at(1, 0x15), 13, 0)
          .means("Uncorrected. The self-tests correct it with RCA, RCB and RCC.");
  static final Field COUNT =
      field("COUNT", "Scan count", READINGS, MEASUREMENT)
          .bits(at(1, 0x16), 3, 0)
          .means("Goes up with each scan or measure command that arrives.");

  static final Field ADDR =
      identity("ADDR", "Stack address", 0x18, 3, 0)
          .means("The device's place, from 1 at the host; 0 until the chain is identified.");
  static final Field SIZE =
      identity("SIZE", "Stack size", 0x18, 7, 4).means("How many devices were identified.");
  static final Field CSEL =
      identity("CSEL", "Role", 0x18, 9, 8)
          .as(NamedEncoding.of("stand-alone", "top", "master", "middle"))
          .means("As the COMMS SELECT pins are strapped.");
  static final Field CRAT =
      identity("CRAT", "Daisy clock", 0x18, 11, 10)
          .as(NamedEncoding.of("62.5 kHz", "250 kHz", "125 kHz", "500 kHz"))
          .means("As the COMMS RATE pins are strapped.");
  static final Field PIN39 =
      identity("PIN39", "Pin 39", 0x19, 0, 0).means("The level on that pin.");
  static final Field PIN37 =
      identity("PIN37", "Pin 37", 0x19, 1, 1).means("The level on that pin.");
  static final Field ITL =
      identity("ITL", "Chip temperature limit", 0x1A, 13, 0)
          .as(Scales.DIE)
          .means("Set at the factory.");
  static final Field SN0 =
      identity("SN0", "Serial number, low", 0x1B, 13, 0).means("Bits 13 to 0.");
  static final Field SN1 =
      identity("SN1", "Serial number, high", 0x1C, 13, 0).means("Bits 27 to 14.");
  static final Field TRIM =
      identity("TRIM", "Trim voltage", 0x1D, 13, 8)
          .as(Scales.TRIM)
          .means("The cell voltage at which the part was calibrated.");
  static final Field RCC =
      identity("RCC", "Reference coefficient C", 0x38, 13, 0)
          .means("The second reference's offset at 25 °C.");
  static final Field RCB =
      identity("RCB", "Reference coefficient B", 0x39, 13, 0).means("Its slope with temperature.");
  static final Field RCA =
      identity("RCA", "Reference coefficient A", 0x3A, 13, 5).means("Its curve with temperature.");
  static final Field MISR =
      field("MISR", "EEPROM checksum, stored", IDENTITY, MEASUREMENT)
          .bits(at(4, 0x3F), 13, 0)
          .means("Of the factory calibration, as it was made.");
  static final Field MISRC =
      field("MISRC", "EEPROM checksum, loaded", IDENTITY, MEASUREMENT)
          .bits(at(5, 0x00), 13, 0)
          .means(
              "Of the calibration that the chip loaded at its last reset. It should equal MISR.");

  private StatusRegisters() {}

  static List<Field> all() {
    return List.copyOf(DECLARED);
  }

  private static FieldBuilder fault(String name, String title, int bit) {
    return field(name, title, FAULTS, FAULT).flag(at(2, 0x04), bit);
  }

  private static FieldBuilder identity(String name, String title, int address, int high, int low) {
    return field(name, title, IDENTITY, MEASUREMENT).bits(at(2, address), high, low);
  }

  private static int at(int page, int address) {
    return ImageLayout.offset(page, address);
  }

  private static FieldBuilder field(String name, String title, String group, Field.Role role) {
    return new FieldBuilder(name, title, group, role, DECLARED::add);
  }
}
