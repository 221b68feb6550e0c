package org.cellbench.chip.isl94212;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cellbench.register.Field;
import org.cellbench.register.FieldBuilder;
import org.cellbench.register.Image;
import org.cellbench.register.NamedEncoding;
import org.cellbench.register.ThresholdEncoding;

/** The fields of page 2 that a profile holds, in the order of a saved one. */
final class Settings {
  private static final List<Field> DECLARED = new ArrayList<>();
  private static final String CELL_LIMITS = "Cells";
  private static final String TEMPERATURE = "Temperature";
  private static final String SCANNING = "Scanning";
  private static final String HOST = "Watchdog and user data";

  static final Field CELLS =
      setting("CELLS", "Cells on each device", CELL_LIMITS)
          .bits(at(0x05), 11, 0)
          .as(CellMask.INSTANCE)
          .means(
              "Fewer than 12 leave the middle inputs spare. A spare input gets no voltage or wire"
                  + " test.");
  static final Field OVL =
      setting("OVL", "Over-voltage limit", CELL_LIMITS)
          .bits(at(0x10), 12, 0)
          .as(new VoltageLimit(Scales.CELL_FULL))
          .factory(Scales.CELL_FULL)
          .alsoCalled("OV")
          .means("A cell above this for TOT scans in a row raises the OV fault.");
  static final Field UVL =
      setting("UVL", "Under-voltage limit", CELL_LIMITS)
          .bits(at(0x11), 12, 0)
          .as(new VoltageLimit(0))
          .alsoCalled("UV")
          .means("A cell below this for TOT scans in a row raises the UV fault.");
  static final Field TOT =
      setting("TOT", "Fault filter, in scans", CELL_LIMITS)
          .bits(at(0x03), 7, 5)
          .as(NamedEncoding.of("1", "2", "4", "8", "16", "32", "64", "128"))
          .factory(3)
          .means(
              "How many bad scans in a row make a fault of a cell's voltage, or of an open VBAT or"
                  + " VSS wire. One good scan starts the count again.");
  static final Field ETL =
      setting("ETL", "Thermistor limit", TEMPERATURE)
          .bits(at(0x12), 13, 0)
          .as(new ThresholdEncoding(Scales.THERMISTOR, 0))
          .alsoCalled("OT")
          .means(
              "A tested thermistor hotter than this raises the OT fault at once. The chip has no"
                  + " limit for cold.");

  /** TST1 to TST4. */
  static final List<Field> TST =
      IntStream.rangeClosed(1, 4)
          .mapToObj(
              number ->
                  setting("TST" + number, "Test thermistor " + number, TEMPERATURE)
                      .flag(at(0x03), 8 + number)
                      .means(
                          "Raises the OT fault when the input ExT"
                              + number
                              + " is hotter than ETL, or open. Turn it off if nothing is fitted"
                              + " there."))
          .toList();

  static final Field TST0 =
      setting("TST0", "Test the chip's temperature", TEMPERATURE)
          .flag(at(0x03), 8)
          .factory(1)
          .means(
              "Above its factory limit, about 150 °C, the chip raises OT and stops balancing and"
                  + " scanning.");
  static final Field SCAN =
      setting("SCAN", "Scan continuously", SCANNING)
          .flag(at(0x19), 4)
          .means(
              "The chip scans by itself, also while asleep. Otherwise it checks its limits only"
                  + " when a host tells it to scan.");
  static final Field SCN =
      setting("SCN", "Scan interval", SCANNING)
          .bits(at(0x03), 3, 0)
          .as(TimeTables.SCAN_INTERVAL)
          .means(
              "The time between continuous voltage scans. Temperatures are scanned a quarter as"
                  + " often, and at most every 512 ms.");
  static final Field WSCN =
      setting("WSCN", "Test wires less often", SCANNING)
          .flag(at(0x03), 4)
          .means(
              "Continuous scanning tests the wires with the temperatures instead of with the"
                  + " voltages, which draws less from the cells.");
  static final Field ISCN =
      setting("ISCN", "Wire test current", SCANNING)
          .bits(at(0x19), 5, 5)
          .as(NamedEncoding.of("150 uA", "1 mA"))
          .means(
              "The load that the open-wire test puts on each input in turn. The usual input filter"
                  + " needs 1 mA.");
  static final Field BDDS =
      setting("BDDS", "Pause balancing to measure", SCANNING)
          .flag(at(0x19), 7)
          .means(
              "Balancing stops 10 ms before each scan that the chip starts itself. Without that, a"
                  + " cell being balanced reads near 0 V in the usual circuit.");
  static final Field WDG =
      setting("WDG", "Watchdog", HOST)
          .bits(at(0x15), 6, 0)
          .as(TimeTables.WATCHDOG)
          .factory(0x7F)
          .means(
              "A device in a chain that hears nothing for this long stops scanning and balancing,"
                  + " raises WDGF and sleeps. A stand-alone device ignores it.");
  static final Field USER0 = user(0);
  static final Field USER1 = user(1);

  private Settings() {}

  static List<Field> all() {
    return List.copyOf(DECLARED);
  }

  /**
   * Whether these could be a device's settings after power-on. The datasheet gives Fault Setup two
   * defaults and the user words none, so they count for nothing.
   */
  static boolean asAtPowerOn(Image image) {
    return Isl94212.MAP.differing(image, Isl94212.MAP.factoryImage()).stream()
        .allMatch(
            field ->
                field.address() == TOT.address() || field.equals(USER0) || field.equals(USER1));
  }

  private static Field user(int number) {
    return setting("USER" + number, "User word " + number, HOST)
        .bits(at(0x16 + number), 13, 0)
        .means("14 bits for the host's own use, as a raw code. The register checksum covers them.");
  }

  private static int at(int address) {
    return ImageLayout.offset(2, address);
  }

  private static FieldBuilder setting(String name, String title, String group) {
    return new FieldBuilder(name, title, group, Field.Role.SETTING, DECLARED::add);
  }
}
