package org.cellbench.chip.max17843;

import static org.cellbench.register.Field.Role.CONTROL;
import static org.cellbench.register.Field.Role.FAULT;
import static org.cellbench.register.Field.Role.MEASUREMENT;
import static org.cellbench.register.Field.Role.STATUS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cellbench.register.Encoding;
import org.cellbench.register.Field;
import org.cellbench.register.FieldBuilder;
import org.cellbench.register.NamedEncoding;

/** Every field that is not a setting: identity, alerts, controls and results. */
final class StatusRegisters {
  private static final List<Field> DECLARED = new ArrayList<>();
  private static final Encoding CELLS = new ChannelsEncoding(Scales.CELLS);
  private static final Encoding THERMISTORS = new ChannelsEncoding(2);
  private static final Encoding CELL_NUMBER = NamedEncoding.countingTo(Scales.CELLS);

  static final Field MOD =
      bits(MEASUREMENT, "MOD", "Model", Address.VERSION, 15, 4)
          .factory(0x843)
          .means("0x843 in a MAX17843.");
  static final Field DEVIDLOW =
      bits(MEASUREMENT, "DEVIDLOW", "Serial number, low", Address.ID1, 15, 0)
          .means("Bits 15 to 0 of DEVID, which is set at the factory.");
  static final Field DEVIDHIGH =
      bits(MEASUREMENT, "DEVIDHIGH", "Serial number, high", Address.ID2, 7, 0)
          .means("Bits 23 to 16 of DEVID.");
  static final Field ROMCRC =
      bits(MEASUREMENT, "ROMCRC", "Calibration check", Address.ID2, 15, 8)
          .means("The CRC of the factory calibration.");

  static final Field ALRTRST =
      flag(FAULT, "ALRTRST", "Device reset", Address.STATUS, 15)
          .factory(1)
          .means("The device has restarted, and so lost its address and settings.");
  static final Field ALRTOV =
      flag(FAULT, "ALRTOV", "Over-voltage", Address.STATUS, 14)
          .means("A cell has passed OVTHSET. A cold thermistor sets this bit too.");
  static final Field ALRTUV =
      flag(FAULT, "ALRTUV", "Under-voltage", Address.STATUS, 13)
          .means("A cell has fallen below UVTHSET. A hot thermistor sets this bit too.");
  static final Field ALRTSHDNL =
      flag(FAULT, "ALRTSHDNL", "Nearly shut down", Address.STATUS, 12)
          .means("SHDNL fell low for a moment, as it does when the line goes quiet.");
  static final Field ALRTMSMTCH =
      flag(FAULT, "ALRTMSMTCH", "Cells far apart", Address.STATUS, 10)
          .means("The highest and lowest cells differ by more than MSMTCH.");
  static final Field ALRTTCOLD =
      flag(FAULT, "ALRTTCOLD", "Too cold", Address.STATUS, 9)
          .means("A thermistor is colder than AINUT, or missing.");
  static final Field ALRTTHOT =
      flag(FAULT, "ALRTTHOT", "Too hot", Address.STATUS, 8)
          .means("A thermistor is hotter than AINOT, or shorted.");
  static final Field ALRTPEC =
      flag(FAULT, "ALRTPEC", "Bad packet", Address.STATUS, 7)
          .means("A packet came from below with a wrong PEC.");
  static final Field ALRTMAN =
      flag(FAULT, "ALRTMAN", "Manchester error", Address.STATUS, 4)
          .means("A character from below broke the line code.");
  static final Field ALRTPAR =
      flag(FAULT, "ALRTPAR", "Parity error", Address.STATUS, 2)
          .means("A character from below had the wrong parity.");

  static final Field ALRTOSC1 =
      flag(FAULT, "ALRTOSC1", "Slow clock adrift", Address.FMEA1, 15)
          .means("The 32 kHz oscillator was more than 5 % out.");
  static final Field ALRTOSC2 =
      flag(FAULT, "ALRTOSC2", "Slow clock adrift (second check)", Address.FMEA1, 14)
          .means("A second circuit also found the 32 kHz oscillator out.");
  static final Field ALRTCOMMSEU1 =
      flag(FAULT, "ALRTCOMMSEU1", "Upper port single-ended", Address.FMEA1, 12)
          .means("The upper receiver found only one wire of its pair at start-up.");
  static final Field ALRTCOMMSEL1 =
      flag(FAULT, "ALRTCOMMSEL1", "Lower port single-ended", Address.FMEA1, 11)
          .means("The lower receiver found only one wire of its pair at start-up.");
  static final Field ALRTCOMMSEU2 =
      flag(FAULT, "ALRTCOMMSEU2", "Upper port single-ended (second check)", Address.FMEA1, 10)
          .means("The same as ALRTCOMMSEU1, and armed from reset.");
  static final Field ALRTCOMMSEL2 =
      flag(FAULT, "ALRTCOMMSEL2", "Lower port single-ended (second check)", Address.FMEA1, 9)
          .means("The same as ALRTCOMMSEL1, and armed from reset.");
  static final Field ALRTVDDL3 = supplyPin("VDDL3", 8);
  static final Field ALRTVDDL2 = supplyPin("VDDL2", 7);
  static final Field ALRTGNDL2 = supplyPin("GNDL2", 6);
  static final Field ALRTBALSW =
      flag(FAULT, "ALRTBALSW", "Switch test failed", Address.FMEA1, 5)
          .means("The last switch or sense-wire test found a cell outside its limits.");
  static final Field ALRTTEMP =
      flag(FAULT, "ALRTTEMP", "Die too hot", Address.FMEA1, 4)
          .means("A measurement of the die found it above about 120 °C.");
  static final Field ALRTHVUV =
      flag(FAULT, "ALRTHVUV", "Charge pump low", Address.FMEA1, 3)
          .means("HV fell to less than about 4.1 V above the supply.");
  static final Field ALRTGNDL3 = supplyPin("GNDL3", 2);
  static final Field ALRTVDDL1 = supplyPin("VDDL1", 1);
  static final Field ALRTGNDL1 = supplyPin("GNDL1", 0);
  static final Field ALRTHVHDRM =
      flag(FAULT, "ALRTHVHDRM", "Too little headroom", Address.FMEA2, 2)
          .means("During a scan, HV was too close to the top cell to measure it truly.");
  static final Field ALRTHVOV =
      flag(FAULT, "ALRTHVOV", "Charge pump high", Address.FMEA2, 0)
          .means("HV rose to more than about 8.5 V above the supply.");

  static final Field OVCELLS =
      bits(STATUS, "OVCELLS", "Cells over-voltage", Address.ALRTOVCELL, 11, 0)
          .as(CELLS)
          .means("The cells whose over-voltage alert stands.");
  static final Field COLDAIN =
      bits(STATUS, "COLDAIN", "Cold thermistors", Address.ALRTOVCELL, 13, 12)
          .as(THERMISTORS)
          .means("The thermistors beyond AINUT.");
  static final Field UVCELLS =
      bits(STATUS, "UVCELLS", "Cells under-voltage", Address.ALRTUVCELL, 11, 0)
          .as(CELLS)
          .means("The cells whose under-voltage alert stands.");
  static final Field HOTAIN =
      bits(STATUS, "HOTAIN", "Hot thermistors", Address.ALRTUVCELL, 13, 12)
          .as(THERMISTORS)
          .means("The thermistors beyond AINOT.");
  static final Field BALSWCELLS =
      bits(STATUS, "BALSWCELLS", "Cells that failed a switch test", Address.ALRTBALSW, 11, 0)
          .as(CELLS)
          .means("Renewed by every scan.");

  static final Field EMGCYDCHG =
      flag(CONTROL, "EMGCYDCHG", "Emergency discharge", Address.DEVCFG1, 10)
          .means("Drains odd and even cells by turns until DCHGTIME is up, however low they get.");
  static final Field HVCPDIS =
      flag(CONTROL, "HVCPDIS", "Charge pump off", Address.DEVCFG1, 9)
          .means("For testing ALRTHVUV. The upper cells cannot be measured meanwhile.");
  static final Field FORCEPOR =
      flag(CONTROL, "FORCEPOR", "Shut down", Address.DEVCFG1, 7)
          .means("Pulls SHDNL low, which ends in a full reset.");
  static final Field ALIVECNTEN =
      flag(CONTROL, "ALIVECNTEN", "Alive counter", Address.DEVCFG1, 6)
          .means(
              "The device adds one to the last byte of each packet that it acts on. cellbench"
                  + " relies on it.");
  static final Field ADCTSTEN =
      flag(CONTROL, "ADCTSTEN", "Test data", Address.DEVCFG1, 5)
          .means("The ADCTEST registers stand in for the converter.");
  static final Field BALSWDISABLE =
      flag(CONTROL, "BALSWDISABLE", "All switches open", Address.DEVCFG1, 3)
          .means("Overrides BALSWEN without changing it.");
  static final Field NOPEC =
      flag(CONTROL, "NOPEC", "Ignore the PEC", Address.DEVCFG1, 2)
          .means("The device obeys a write even if it was damaged on the way.");
  static final Field SPOR =
      flag(CONTROL, "SPOR", "Soft reset", Address.DEVCFG1, 0)
          .means("Resets every register and the baud rate.");

  static final Field RD =
      bits(STATUS, "RD", "Pin levels", Address.GPIO, 11, 8).means("What GPIO3 to GPIO0 read.");

  static final Field BLKCONNECT =
      flag(CONTROL, "BLKCONNECT", "Block divider on", Address.MEASUREEN, 15)
          .means("Connects the divider, which needs time to settle before a scan.");
  static final Field BLOCKEN =
      flag(CONTROL, "BLOCKEN", "Measure the block", Address.MEASUREEN, 14)
          .means("A scan includes the voltage of all the device's cells together.");
  static final Field AINEN =
      bits(CONTROL, "AINEN", "Thermistors measured", Address.MEASUREEN, 13, 12)
          .as(THERMISTORS)
          .means("The auxiliary inputs that a scan includes.");
  static final Field CELLEN =
      bits(CONTROL, "CELLEN", "Cells measured", Address.MEASUREEN, 11, 0)
          .as(CELLS)
          .means("The cells that a scan includes. cellbench sets it from TOPCELL.");

  static final Field SCANDONE =
      flag(STATUS, "SCANDONE", "Scan done", Address.SCANCTRL, 15)
          .means("No other scan starts until it is cleared.");
  static final Field SCANTIMEOUT =
      flag(FAULT, "SCANTIMEOUT", "Scan timed out", Address.SCANCTRL, 14)
          .means("A scan did not end in time, and its results were cleared.");
  static final Field DATARDY =
      flag(STATUS, "DATARDY", "Results ready", Address.SCANCTRL, 13)
          .means("The result registers hold the last scan.");
  static final Field DELAYSEL =
      flag(CONTROL, "DELAYSEL", "Diagnostic delay", Address.SCANCTRL, 12)
          .means(
              "AUTOBALSWDIS waits for DIAGRECOVERY instead of CELLRECOVERY. cellbench flips it to"
                  + " tell one scan from the next.");
  static final Field AUTOBALSWDIS =
      flag(CONTROL, "AUTOBALSWDIS", "Pause balancing", Address.SCANCTRL, 11)
          .means("Opens the switches, and delays the scan until the inputs have recovered.");
  static final Field BALSWDIAG =
      bits(CONTROL, "BALSWDIAG", "Switch test", Address.SCANCTRL, 10, 8)
          .as(NamedEncoding.of("off", "short", "open", "", "", "odd wires", "even wires"))
          .means("Makes each scan a test of the balancing switches or the sense wires.");
  static final Field FILTDONE =
      flag(STATUS, "FILTDONE", "Filter fed", Address.SCANCTRL, 1)
          .means("The last scan has gone into the filter.");
  static final Field SCAN =
      flag(CONTROL, "SCAN", "Start a scan", Address.SCANCTRL, 0).means("Reads as 0.");

  static final Field CBPDIV =
      bits(CONTROL, "CBPDIV", "Watchdog step", Address.WATCHDOG, 14, 12)
          .as(NamedEncoding.of("off", "1 s", "4 s", "16 s", "64 s", "128 s", "256 s"))
          .means("What one count of CBTIMER is worth. While it is off, nothing ends balancing.");
  static final Field CBTIMER =
      bits(CONTROL, "CBTIMER", "Watchdog count", Address.WATCHDOG, 11, 8)
          .means("Counts down. At 0 the switches open, though BALSWEN stays as it is.");
  static final Field BALSWEN =
      bits(CONTROL, "BALSWEN", "Balancing switches", Address.BALSWEN, 11, 0)
          .as(CELLS)
          .means("The cells to drain.");
  static final Field LASTLOOP =
      flag(CONTROL, "LASTLOOP", "Loop back here", Address.DEVCFG2, 15)
          .means("Turns packets round inside this device. cellbench sets it below a break.");
  static final Field DCHGWIN =
      bits(CONTROL, "DCHGWIN", "Discharge duty", Address.BALSWDCHG, 15, 13)
          .means("The switches conduct for one more than this many eighths of their minute.");
  static final Field DCHGTIME =
      bits(CONTROL, "DCHGTIME", "Discharge time", Address.BALSWDCHG, 7, 0)
          .means(
              "Emergency discharge ends after 2 hours, and 2 more for each count. 0 prevents it.");

  static final List<Field> CELL_RESULTS =
      IntStream.range(0, Scales.CELLS)
          .mapToObj(
              cell ->
                  bits(
                          MEASUREMENT,
                          "CELL" + (cell + 1),
                          "Cell " + (cell + 1),
                          Address.CELL1 + cell,
                          15,
                          2)
                      .as(Scales.CELL)
                      .means("The cell's voltage. The code is 0 if it is not measured."))
          .toList();
  static final Field VBLOCK =
      bits(MEASUREMENT, "VBLOCK", "Block voltage", Address.VBLOCK, 15, 2)
          .as(Scales.BLOCK)
          .means("All the device's cells, measured at once through a divider.");
  static final List<Field> AIN_RESULTS =
      IntStream.range(0, 2)
          .mapToObj(
              input ->
                  bits(
                          MEASUREMENT,
                          "AIN" + (input + 1),
                          "Thermistor " + (input + 1),
                          Address.AIN1 + input,
                          15,
                          4)
                      .as(Scales.THERMISTOR)
                      .means("The input as a share of THRM."))
          .toList();
  static final Field TOTAL =
      bits(MEASUREMENT, "TOTAL", "Sum of the cells", Address.TOTAL, 15, 0)
          .as(Scales.TOTAL)
          .means("The measured cells added up, each cut to 12 bits.");
  static final Field DIAG =
      bits(MEASUREMENT, "DIAG", "Diagnostic result", Address.DIAG, 15, 2)
          .means("What DIAGSEL chose, on a scale of its own.");

  static final Field BALSHRTTHR =
      bits(CONTROL, "BALSHRTTHR", "Open switch, lowest", Address.BALSHRTTHR, 15, 2)
          .means("In the short test, less than this across a switch fails.");
  static final Field BALLOWTHR =
      bits(CONTROL, "BALLOWTHR", "Closed switch, lowest", Address.BALLOWTHR, 15, 2)
          .means("In the open and wire tests, less than this fails. 0x2000 is 0 V.");
  static final Field BALHIGHTHR =
      bits(CONTROL, "BALHIGHTHR", "Closed switch, highest", Address.BALHIGHTHR, 15, 2)
          .means("In the open and wire tests, more than this fails. 0x2000 is 0 V.");

  static final Field CTSTDAC =
      bits(CONTROL, "CTSTDAC", "Test current", Address.DIAGCFG, 15, 12)
          .means("6.25 µA, and as much again for each count. The multiplexer's sources give half.");
  static final Field CTSTSRC =
      flag(CONTROL, "CTSTSRC", "Test current flows out", Address.DIAGCFG, 11)
          .means("The pins source their test current instead of sinking it. C0 always does.");
  static final Field AUXINTSTEN =
      bits(CONTROL, "AUXINTSTEN", "Thermistors under test", Address.DIAGCFG, 9, 8)
          .as(THERMISTORS)
          .means("The auxiliary inputs that carry the test current.");
  static final Field MUXDIAGBUS =
      flag(CONTROL, "MUXDIAGBUS", "Odd bus", Address.DIAGCFG, 7)
          .means("With MUXDIAGPAIR, picks the source of the odd pins instead of the even.");
  static final Field MUXDIAGPAIR =
      flag(CONTROL, "MUXDIAGPAIR", "One source only", Address.DIAGCFG, 6)
          .means("Uses one of the multiplexer's two test sources.");
  static final Field MUXDIAGEN =
      flag(CONTROL, "MUXDIAGEN", "Multiplexer test", Address.DIAGCFG, 4)
          .means("Drives test currents through the multiplexer's switches.");
  static final Field ALTMUXSEL =
      flag(CONTROL, "ALTMUXSEL", "Measure at the switches", Address.DIAGCFG, 3)
          .means("The cells are measured at the SW pins instead of the C pins.");
  static final Field DIAGSEL =
      bits(CONTROL, "DIAGSEL", "Diagnostic", Address.DIAGCFG, 2, 0)
          .as(
              NamedEncoding.of(
                  "none",
                  "second reference",
                  "VAA",
                  "amplifier offset",
                  "zero scale",
                  "full scale",
                  "die temperature"))
          .means("What each scan also measures, into DIAG.");
  static final Field CTSTEN =
      bits(CONTROL, "CTSTEN", "Pins under test", Address.CTSTEN, 12, 0)
          .means("Bit n puts the test current on pin Cn.");

  // Those that are only shown.
  static {
    bits(MEASUREMENT, "VER", "Die version", Address.VERSION, 3, 0)
        .factory(1)
        .means("The revision of the silicon.");
    bits(CONTROL, "FA", "First address", Address.ADDRESS, 12, 8)
        .means("The bottom device's address. cellbench keeps it at 0.");
    bits(STATUS, "DA", "Device address", Address.ADDRESS, 4, 0)
        .means("Given by HELLOALL: one less than the device's number here.");
    flag(STATUS, "ALRTSHDNLRT", "SHDNL low", Address.STATUS, 11)
        .means("SHDNL is low at this moment.");
    flag(STATUS, "ALRTFMEA2", "See FMEA2", Address.STATUS, 1).means("Some bit of FMEA2 is set.");
    flag(STATUS, "ALRTFMEA1", "See FMEA1", Address.STATUS, 0).means("Some bit of FMEA1 is set.");
    bits(STATUS, "ALRTAIN", "Thermistors with an alert", Address.ALRTCELL, 13, 12)
        .as(THERMISTORS)
        .means("Those that are too hot or too cold.");
    bits(STATUS, "ALRTCELL", "Cells with an alert", Address.ALRTCELL, 11, 0)
        .as(CELLS)
        .means("Those that are too high or too low.");
    bits(MEASUREMENT, "MAXCELL", "Highest cell", Address.MINMAXCELL, 11, 8)
        .as(CELL_NUMBER)
        .factory(15)
        .means("Of equal cells, the upper one.");
    bits(MEASUREMENT, "MINCELL", "Lowest cell", Address.MINMAXCELL, 3, 0)
        .as(CELL_NUMBER)
        .factory(15)
        .means("Of equal cells, the upper one.");
    bits(CONTROL, "DIAGRECOVERY", "Recovery before a test", Address.ADR, 15, 8)
        .as(Settings.RECOVERY)
        .means("The wait that DELAYSEL picks.");
    flag(CONTROL, "ADDRUNLOCK", "Takes an address", Address.DEVCFG1, 1)
        .factory(1)
        .means("The next HELLOALL renumbers the device, and clears this.");
    bits(CONTROL, "DIR", "Outputs", Address.GPIO, 15, 12).means("Bit n makes GPIOn an output.");
    bits(CONTROL, "DRV", "Output levels", Address.GPIO, 3, 0)
        .means("Bit n drives GPIOn high, if it is an output.");

    flag(CONTROL, "TXADPEN", "Adaptive transmitter", Address.DEVCFG2, 14)
        .means(
            "Matches the lower port's timing to the host's. cellbench sets it behind a plain"
                + " UART.");
    flag(CONTROL, "TXLIDLEHIZ", "Lower port floats", Address.DEVCFG2, 11)
        .means("The lower transmitter lets go of its lines between characters.");
    flag(CONTROL, "TXUIDLEHIZ", "Upper port floats", Address.DEVCFG2, 10)
        .means("The upper transmitter lets go of its lines between characters.");
    flag(STATUS, "ALTMUXSEL_M", "Copy of ALTMUXSEL", Address.BALDIAGCFG, 13)
        .means("Edit the original.");
    flag(STATUS, "POLARITY_M", "Copy of POLARITY", Address.BALDIAGCFG, 12)
        .means("Edit the original.");
    bits(STATUS, "CELLEN_M", "Copy of CELLEN", Address.BALDIAGCFG, 11, 0)
        .as(CELLS)
        .means("Edit the original.");
    bits(STATUS, "DCHGCNTR", "Discharge heartbeat", Address.BALSWDCHG, 11, 8)
        .means("Counts twice a second during emergency discharge.");
    for (int register = Address.ADCTEST1A; register <= Address.ADCTEST2B; register++) {
      bits(CONTROL, Address.name(register), "Test conversion", register, 11, 0)
          .means(
              "With ADCTSTEN: 1 is for odd samples and 2 for even, A for a sample's first"
                  + " conversion and B for its second.");
    }
  }

  private StatusRegisters() {}

  static List<Field> all() {
    return List.copyOf(DECLARED);
  }

  private static Field supplyPin(String pin, int bit) {
    return flag(FAULT, "ALRT" + pin, pin + " open", Address.FMEA1, bit)
        .means("Pin %s was not at the level of its supply.".formatted(pin));
  }

  private static FieldBuilder bits(
      Field.Role role, String name, String title, int register, int high, int low) {
    return new FieldBuilder(name, title, Address.name(register), role, DECLARED::add)
        .bits(2 * register, high, low);
  }

  private static FieldBuilder flag(
      Field.Role role, String name, String title, int register, int bit) {
    return bits(role, name, title, register, bit, bit).flag(2 * register, bit);
  }
}
