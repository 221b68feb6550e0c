package org.cellbench.chip.isl94202;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.register.CurrentLimitEncoding;
import org.cellbench.register.Field;
import org.cellbench.register.FieldBuilder;
import org.cellbench.register.TimerEncoding;
import org.cellbench.units.Unit;

/** The configuration registers, 0x00 to 0x4B, in the order of a saved profile. */
final class Settings {
  static final int SIZE = 0x4C;

  private static final List<Field> DECLARED = new ArrayList<>();

  private static final String PACK = "Pack";
  private static final String OVER_VOLTAGE = "Over-voltage";
  private static final String UNDER_VOLTAGE = "Under-voltage";
  private static final String CURRENT = "Current";
  private static final String CHARGE_TEMPERATURE = "Charge temperature";
  private static final String DISCHARGE_TEMPERATURE = "Discharge temperature";
  private static final String SENSORS = "Chip temperature and sensors";
  private static final String BALANCING = "Balancing";
  private static final String BALANCING_TEMPERATURE = "Balancing temperature";
  private static final String CELL_FAILURE = "Failed cell and open wire";
  private static final String POWER_SAVING = "Sleep and watchdog";

  static final Field CELLS =
      setting("CELLS", "Cells in series", PACK)
          .bits(0x49, 7, 0)
          .as(CellMask.INSTANCE)
          .factory(0x83)
          .means(
              "How many cells the chip watches. Fewer than 8 must sit on particular inputs; a cell"
                  + " on any other input has no protection.");

  static final Field OVLO =
      setting("OVLO", "Lockout", OVER_VOLTAGE)
          .bits(0x08, 11, 0)
          .as(Scales.CELL.offAt(0xFFF))
          .factory(0xE7F)
          .means(
              "The last resort. Five scans in a row with a cell above it stop charging and raise"
                  + " the PSD pin, which may blow a fuse.");
  static final Field OV =
      setting("OV", "Limit", OVER_VOLTAGE)
          .bits(0x00, 11, 0)
          .as(Scales.CELL.offAt(0xFFF))
          .factory(0xE2A)
          .means("Charging stops when any cell stays above this for OVDT.");
  static final Field OVR =
      setting("OVR", "Recovery", OVER_VOLTAGE)
          .bits(0x02, 11, 0)
          .as(Scales.CELL)
          .factory(0xDD4)
          .means(
              "After an over-voltage or its lockout, charging resumes once every cell is under"
                  + " this.");
  static final Field OVDT =
      setting("OVDT", "Delay", OVER_VOLTAGE)
          .bits(0x10, 11, 0)
          .as(Scales.TIMER)
          .factory(0x801)
          .means("How long a cell must stay above OV to trip, and all cells under OVR to recover.");
  static final Field EOC =
      setting("EOC", "End of charge", OVER_VOLTAGE)
          .bits(0x0C, 11, 0)
          .as(Scales.CELL)
          .factory(0xDFF)
          .means("A cell above this pulls the EOC pin low to tell the charger. No FET changes.");
  static final Field CFODOV =
      setting("CFODOV", "CFET on to discharge", OVER_VOLTAGE)
          .flag(0x4B, 4)
          .means(
              "Closes the charge FET during an over-voltage while current flows out, sparing its"
                  + " body diode. For boards with one path for charge and discharge.");

  static final Field UVR =
      setting("UVR", "Recovery", UNDER_VOLTAGE)
          .bits(0x06, 11, 0)
          .as(Scales.CELL)
          .factory(0x9FF)
          .means(
              "After an under-voltage or its lockout, discharge resumes once every cell is above"
                  + " this and the load is gone.");
  static final Field UV =
      setting("UV", "Limit", UNDER_VOLTAGE)
          .bits(0x04, 11, 0)
          .as(Scales.CELL.offAt(0))
          .factory(0x8FF)
          .means("Discharge stops when any cell stays under this for UVDT.");
  static final Field UVLO =
      setting("UVLO", "Lockout", UNDER_VOLTAGE)
          .bits(0x0A, 11, 0)
          .as(Scales.CELL.offAt(0))
          .factory(0x600)
          .means(
              "Five scans in a row with a cell under it stop discharge and pull the SD pin low.");
  static final Field UVDT =
      setting("UVDT", "Delay", UNDER_VOLTAGE)
          .bits(0x12, 11, 0)
          .as(Scales.TIMER)
          .factory(0x801)
          .means("How long a cell must stay under UV to trip. Recovery takes 3 s more than this.");
  static final Field UVLOPD =
      setting("UVLOPD", "Power down at lockout", UNDER_VOLTAGE)
          .flag(0x4B, 3)
          .means(
              "Turns the chip off at the under-voltage lockout. Only a charger starts it again.");
  static final Field DFODUV =
      setting("DFODUV", "DFET on to charge", UNDER_VOLTAGE)
          .flag(0x4B, 5)
          .means(
              "Closes the discharge FET during an under-voltage while current flows in, sparing its"
                  + " body diode. For boards with one path for charge and discharge.");
  static final Field LVCL =
      setting("LVCL", "Precharge level", UNDER_VOLTAGE)
          .bits(0x0E, 11, 0)
          .as(Scales.CELL)
          .factory(0x7AA)
          .alsoCalled("LVCH")
          .means(
              "While a cell is under this, the precharge FET stands in for the charge FET, if"
                  + " PCFETE is set.");
  static final Field PCFETE =
      setting("PCFETE", "Use precharge FET", UNDER_VOLTAGE)
          .flag(0x4A, 2)
          .means(
              "Charges deeply discharged cells through the precharge FET. The board must have"
                  + " one.");

  static final Field DOC =
      setting("DOC", "Discharge limit", CURRENT)
          .bits(0x16, 14, 12)
          .as(CurrentLimitEncoding.of(4, 8, 16, 24, 32, 48, 64, 96))
          .factory(4)
          .means(
              "Discharge stops when the current stays above this for DOCT, until the load is"
                  + " removed.");
  static final Field DOCT =
      setting("DOCT", "Discharge delay", CURRENT)
          .bits(0x16, 11, 0)
          .as(Scales.TIMER)
          .factory(0x4A0)
          .means(
              "How long the current must stay above DOC to trip. Leave room for the inrush of the"
                  + " load.");
  static final Field COC =
      setting("COC", "Charge limit", CURRENT)
          .bits(0x18, 14, 12)
          .as(CurrentLimitEncoding.of(1, 2, 4, 6, 8, 12, 16, 24))
          .factory(4)
          .means(
              "Charging stops when the current stays above this for COCT, until the charger is"
                  + " removed.");
  static final Field COCT =
      setting("COCT", "Charge delay", CURRENT)
          .bits(0x18, 11, 0)
          .as(Scales.TIMER)
          .factory(0x4A0)
          .means("How long the current must stay above COC to trip.");
  static final Field DSC =
      setting("DSC", "Short-circuit limit", CURRENT)
          .bits(0x1A, 14, 12)
          .as(CurrentLimitEncoding.of(16, 24, 32, 48, 64, 96, 128, 256))
          .factory(6)
          .means(
              "All FETs open when the discharge current stays above this for DSCT, even under host"
                  + " control.");
  static final Field DSCT =
      setting("DSCT", "Short-circuit delay", CURRENT)
          .bits(0x1A, 11, 0)
          .as(Scales.TIMER)
          .factory(0x0C8)
          .means("How long the FETs must carry a short circuit before they are opened.");
  static final Field LDPW =
      setting("LDPW", "Load test pulse", CURRENT)
          .bits(0x04, 15, 12)
          .as(TimerEncoding.of(4, Unit.MILLISECOND))
          .factory(1)
          .alsoCalled("LPW")
          .means(
              "The length of the pulse that tests whether the load has gone. A capacitive load"
                  + " needs a longer one.");
  static final Field CDPW =
      setting("CDPW", "Charger test pulse", CURRENT)
          .bits(0x00, 15, 12)
          .as(TimerEncoding.of(4, Unit.MILLISECOND))
          .factory(1)
          .alsoCalled("CPW")
          .means("The length of the pulse that tests whether the charger has gone.");

  static final Field COT =
      setting("COT", "Too hot", CHARGE_TEMPERATURE)
          .bits(0x30, 11, 0)
          .as(Scales.HOT_LIMIT.recoveringAt("COTR"))
          .factory(0x4B6)
          .means("Charging stops when a thermistor is hotter than this.");
  static final Field COTR =
      setting("COTR", "Cool enough again", CHARGE_TEMPERATURE)
          .bits(0x32, 11, 0)
          .as(Scales.HOT_LIMIT)
          .factory(0x53E)
          .means(
              "After COT has tripped, charging resumes once the thermistors are cooler than this.");
  static final Field CUTR =
      setting("CUTR", "Warm enough again", CHARGE_TEMPERATURE)
          .bits(0x36, 11, 0)
          .as(Scales.COLD_LIMIT)
          .factory(0xA93)
          .means(
              "After CUT has tripped, charging resumes once the thermistors are warmer than this.");
  static final Field CUT =
      setting("CUT", "Too cold", CHARGE_TEMPERATURE)
          .bits(0x34, 11, 0)
          .as(Scales.COLD_LIMIT.recoveringAt("CUTR"))
          .factory(0xBF2)
          .means("Charging stops when a thermistor is colder than this.");

  static final Field DOT =
      setting("DOT", "Too hot", DISCHARGE_TEMPERATURE)
          .bits(0x38, 11, 0)
          .as(Scales.HOT_LIMIT.recoveringAt("DOTR"))
          .factory(0x4B6)
          .means("Discharge stops when a thermistor is hotter than this.");
  static final Field DOTR =
      setting("DOTR", "Cool enough again", DISCHARGE_TEMPERATURE)
          .bits(0x3A, 11, 0)
          .as(Scales.HOT_LIMIT)
          .factory(0x53E)
          .means(
              "After DOT has tripped, discharge resumes once the thermistors are cooler than"
                  + " this.");
  static final Field DUTR =
      setting("DUTR", "Warm enough again", DISCHARGE_TEMPERATURE)
          .bits(0x3E, 11, 0)
          .as(Scales.COLD_LIMIT)
          .factory(0xA93)
          .means(
              "After DUT has tripped, discharge resumes once the thermistors are warmer than"
                  + " this.");
  static final Field DUT =
      setting("DUT", "Too cold", DISCHARGE_TEMPERATURE)
          .bits(0x3C, 11, 0)
          .as(Scales.COLD_LIMIT.recoveringAt("DUTR"))
          .factory(0xBF2)
          .means("Discharge stops when a thermistor is colder than this.");

  static final Field IOT =
      setting("IOT", "Chip too hot", SENSORS)
          .bits(0x40, 11, 0)
          .as(Scales.DIE_LIMIT.recoveringAt("IOTR"))
          .factory(0x664)
          .means("All FETs open when the chip itself is hotter than this.");
  static final Field IOTR =
      setting("IOTR", "Chip cool again", SENSORS)
          .bits(0x42, 11, 0)
          .as(Scales.DIE_LIMIT)
          .factory(0x610)
          .means("After IOT has tripped, the FETs may close once the chip is cooler than this.");
  static final Field XT2M =
      setting("XT2M", "XT2 is on the FETs", SENSORS)
          .flag(0x4A, 5)
          .means(
              "Says that the second thermistor watches the FETs and not the cells, so that it does"
                  + " not stop balancing.");
  static final Field TGAIN =
      setting("TGAIN", "Temperature gain of 1", SENSORS)
          .flag(0x4A, 4)
          .means(
              "Halves the gain of every temperature input, from 2 to 1. The chip is calibrated only"
                  + " at 2.");

  static final Field CBDC =
      setting("CBDC", "While charging", BALANCING)
          .flag(0x4B, 6)
          .factory(1)
          .means("Allows balancing while current flows in.");
  static final Field CBDD =
      setting("CBDD", "While discharging", BALANCING)
          .flag(0x4B, 7)
          .means("Allows balancing while current flows out, which costs run time.");
  static final Field CB_EOC =
      setting("CB_EOC", "At end of charge", BALANCING)
          .flag(0x4B, 0)
          .means("Allows balancing while a cell is above EOC, with or without current.");
  static final Field CBMAX =
      setting("CBMAX", "Highest voltage", BALANCING)
          .bits(0x1E, 11, 0)
          .as(Scales.CELL)
          .factory(0xD70)
          .means("Balancing pauses while every cell is above this.");
  static final Field CBMIN =
      setting("CBMIN", "Lowest voltage", BALANCING)
          .bits(0x1C, 11, 0)
          .as(Scales.CELL)
          .factory(0xA55)
          .means("Balancing pauses while every cell is under this.");
  static final Field CBMINDV =
      setting("CBMINDV", "Start difference", BALANCING)
          .bits(0x20, 11, 0)
          .as(Scales.CELL)
          .factory(0x010)
          .alsoCalled("CBMIND")
          .means("A cell is drained when it is this much above the lowest one.");
  static final Field CBON =
      setting("CBON", "On time", BALANCING)
          .bits(0x24, 11, 0)
          .as(Scales.TIMER)
          .factory(0x802)
          .means("How long the chosen cells are drained in each cycle.");
  static final Field CBOFF =
      setting("CBOFF", "Rest time", BALANCING)
          .bits(0x26, 11, 0)
          .as(Scales.TIMER)
          .factory(0x802)
          .means("The pause in each cycle, in which cells settle and are measured for the next.");

  static final Field CBOT =
      setting("CBOT", "Too hot", BALANCING_TEMPERATURE)
          .bits(0x2C, 11, 0)
          .as(Scales.HOT_LIMIT.recoveringAt("CBOTR"))
          .factory(0x4B6)
          .means("Balancing stops when a thermistor is hotter than this.");
  static final Field CBOTR =
      setting("CBOTR", "Cool enough again", BALANCING_TEMPERATURE)
          .bits(0x2E, 11, 0)
          .as(Scales.HOT_LIMIT)
          .factory(0x53E)
          .means(
              "After CBOT has tripped, balancing resumes once the thermistors are cooler than"
                  + " this.");
  static final Field CBUTR =
      setting("CBUTR", "Warm enough again", BALANCING_TEMPERATURE)
          .bits(0x2A, 11, 0)
          .as(Scales.COLD_LIMIT)
          .factory(0xA93)
          .means(
              "After CBUT has tripped, balancing resumes once the thermistors are warmer than"
                  + " this.");
  static final Field CBUT =
      setting("CBUT", "Too cold", BALANCING_TEMPERATURE)
          .bits(0x28, 11, 0)
          .as(Scales.COLD_LIMIT.recoveringAt("CBUTR"))
          .factory(0xBF2)
          .means("Balancing stops when a thermistor is colder than this.");

  static final Field CBMAXDV =
      setting("CBMAXDV", "Failure difference", CELL_FAILURE)
          .bits(0x22, 11, 0)
          .as(Scales.CELL)
          .factory(0x1AB)
          .alsoCalled("CBMAXD")
          .means(
              "A spread between cells above this counts as a failed cell: all FETs open and the"
                  + " wires are tested.");
  static final Field CELLF_PSD =
      setting("CELLF_PSD", "PSD on a failed cell", CELL_FAILURE)
          .flag(0x4A, 7)
          .alsoCalled("CFPSD")
          .means("Raises the PSD pin when the spread passes CBMAXDV, which may blow a fuse.");
  static final Field DOWD =
      setting("DOWD", "Skip open-wire test", CELL_FAILURE)
          .flag(0x4A, 1)
          .means("Leaves out the wire test that would follow a failed cell.");
  static final Field OWT =
      setting("OWT", "Open-wire pulse", CELL_FAILURE)
          .bits(0x14, 9, 0)
          .as(TimerEncoding.of(9, Unit.MICROSECOND, Unit.MILLISECOND))
          .factory(0x214)
          .means(
              "How long the test current is drawn from each input. Larger input filters need"
                  + " longer.");
  static final Field OWPSD =
      setting("OWPSD", "PSD on an open wire", CELL_FAILURE)
          .flag(0x4A, 0)
          .means("Raises the PSD pin when a wire is found open, which may blow a fuse.");

  static final Field SLV =
      setting("SLV", "Sleep level", POWER_SAVING)
          .bits(0x44, 11, 0)
          .as(Scales.CELL)
          .factory(0x6AA)
          .means("The chip opens its FETs and sleeps when a cell stays under this for SLT.");
  static final Field SLT =
      setting("SLT", "Sleep delay", POWER_SAVING)
          .bits(0x46, 10, 0)
          .as(new TimerEncoding(9, Scales.TIMER.units(), 1))
          .factory(0x40F)
          .alsoCalled("SDT")
          .means("How long a cell must stay under SLV before the chip sleeps.");
  static final Field IDLE_TIMER =
      setting("IDLE_TIMER", "Time to idle and doze", POWER_SAVING)
          .bits(0x48, 3, 0)
          .as(TimerEncoding.of(4, Unit.MINUTE))
          .factory(15)
          .means(
              "After this long with no current the chip scans more slowly (IDLE), and after as long"
                  + " again slower still (DOZE).");
  static final Field SLEEP_TIMER =
      setting("SLEEP_TIMER", "Time from doze to sleep", POWER_SAVING)
          .bits(0x48, 7, 4)
          .as(new TimerEncoding(4, List.of(Unit.MINUTE), 16))
          .factory(15)
          .means(
              "After this long in DOZE the chip opens its FETs and sleeps. It counts in steps of 16"
                  + " minutes.");
  static final Field WDT =
      setting("WDT", "Host watchdog", POWER_SAVING)
          .bits(0x46, 15, 11)
          .as(TimerEncoding.of(5, Unit.SECOND))
          .factory(31)
          .means(
              "How long a host that has taken control may stay silent. After that the chip opens"
                  + " its FETs, at the latest when the bus is next used.");

  private Settings() {}

  static List<Field> all() {
    return List.copyOf(DECLARED);
  }

  private static FieldBuilder setting(String name, String title, String group) {
    return new FieldBuilder(name, title, group, Field.Role.SETTING, DECLARED::add);
  }
}
