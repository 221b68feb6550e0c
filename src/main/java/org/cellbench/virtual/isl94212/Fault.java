package org.cellbench.virtual.isl94212;

import java.util.Arrays;
import org.cellbench.virtual.BenchDevice;
import org.cellbench.virtual.InjectedFault;

/** What can be broken on one device's board. */
enum Fault {
  OPEN_WIRE(
      BenchDevice.OPEN_WIRE,
      "Open sense wire",
      "The wire to VC2 breaks. Cell 2 reads 0.3 V low and the next cell as much high."),
  OPEN_VBAT("open-vbat", "Open VBAT wire", "The device feeds itself through VC12."),
  OPEN_VSS("open-vss", "Open VSS wire", "The device's current returns through VC0."),
  OPEN_THERMISTOR("open-thermistor", "Open thermistor", "The thermistor on ExT1 comes off."),
  SHORTED_THERMISTOR(
      "shorted-thermistor",
      "Shorted thermistor",
      "The thermistor on ExT2 is shorted, which reads as hot."),
  HOT_DIE("hot-die", "Hot die", "The chip itself is at 155 °C."),
  REGULATOR("regulator", "Regulator fault", "A supply leaves its power-good window."),
  REFERENCE("reference", "Reference fault", "The reference's power-good monitor trips."),
  REFERENCE_DRIFT("reference-drift", "Reference drift", "The two references drift 50 mV apart."),
  OSCILLATOR(
      "oscillator",
      "Oscillator fault",
      "The device sets OSC and falls asleep, and does so again whenever OSC is cleared."),
  MULTIPLEXER(
      "multiplexer", "Multiplexer fault", "The temperature multiplexer fails its loopback."),
  STUCK_ADC_BIT("adc", "Stuck ADC bit", "Bit 1 of every cell reading stays low."),
  DEAD_COMPARATOR("comparator", "Dead comparator", "No cell is ever found to be over-voltage."),
  VBAT_DIVIDER("vbat-divider", "VBAT divider fault", "The pack voltage reads 10 % low."),
  OPEN_BALANCE_FET("balance-open", "Open balance FET", "The FET of cell 2 never turns on."),
  SHORTED_BALANCE_FET("balance-short", "Shorted balance FET", "The FET of cell 1 never turns off."),
  WEAK_REGISTER(
      "register",
      "Weak register bit",
      "A bit of the second user register flips after each checksum is stored."),
  EEPROM("eeprom", "Corrupt EEPROM", "The factory calibration no longer fits its checksum."),
  MISSED_SCANS(
      "missed-scans",
      "Missed scans",
      "The device passes scan commands on without obeying them, so its readings grow old."),
  NOISY_LINK(
      "noisy-link", "Noisy link", "About one byte in 300 from the device has a flipped bit."),
  FLIPPED_PORT(
      "flipped-port",
      "Flipped daisy port",
      "The link above the device sticks, until a frame of all ones frees it."),
  RESET(
      "reset", "Device reset", "The device restarts once, and loses its address and its settings."),
  UNPLUGGED("unplugged", "Adapter unplugged", "Every transfer fails, while the pack lives on.");

  private final String id;
  private final String title;
  private final String description;

  Fault(String id, String title, String description) {
    this.id = id;
    this.title = title;
    this.description = description;
  }

  static Fault withId(String id) {
    return Arrays.stream(values()).filter(fault -> fault.id.equals(id)).findFirst().orElseThrow();
  }

  InjectedFault describe() {
    return new InjectedFault(id, title, description);
  }
}
