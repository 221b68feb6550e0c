package org.cellbench.virtual.isl94212;

import org.cellbench.virtual.InjectedFault;

/** What can be broken on one device's board. */
enum Fault implements InjectedFault.Kind {
  OPEN_WIRE(
      "Open sense wire: The wire to VC2 breaks. Cell 2 reads 0.3 V low and the next cell as much"
          + " high."),
  OPEN_VBAT("Open VBAT wire: The device feeds itself through VC12."),
  OPEN_VSS("Open VSS wire: The device's current returns through VC0."),
  FLOATING_VC0("VC0 not tied to VSS: The device does not work. The first one answers all ones."),
  OPEN_THERMISTOR("Open thermistor: The thermistor on ExT1 comes off."),
  SHORTED_THERMISTOR("Shorted thermistor: The thermistor on ExT2 is shorted, which reads as hot."),
  HOT_DIE("Hot die: The chip itself is at 155 °C."),
  REGULATOR("Regulator fault: A supply leaves its power-good window."),
  REFERENCE("Reference fault: The reference's power-good monitor trips."),
  REFERENCE_DRIFT("Reference drift: The two references drift 50 mV apart."),
  OSCILLATOR(
      "Oscillator fault: The device sets OSC and falls asleep, and does so again whenever OSC is"
          + " cleared."),
  MULTIPLEXER("Multiplexer fault: The temperature multiplexer fails its loopback."),
  ADC("Stuck ADC bit: Bit 1 of every cell reading stays low."),
  COMPARATOR("Dead comparator: No cell is ever found to be over-voltage."),
  VBAT_DIVIDER("VBAT divider fault: The pack voltage reads 10 % low."),
  BALANCE_OPEN("Open balance FET: The FET of cell 2 never turns on."),
  BALANCE_SHORT("Shorted balance FET: The FET of cell 1 never turns off."),
  REGISTER(
      "Weak register bit: A bit of the second user register flips after each checksum is stored."),
  EEPROM("Corrupt EEPROM: The factory calibration no longer fits its checksum."),
  MISSED_SCANS(
      "Missed scans: The device passes scan commands on without obeying them, so its readings grow"
          + " old."),
  NOISY_LINK("Noisy link: About one byte in 300 from the device has a flipped bit."),
  FLIPPED_PORT(
      "Flipped daisy port: The link above the device sticks, until a frame of all ones frees it."),
  RESET("Device reset: The device restarts once, and loses its address and its settings."),
  UNPLUGGED("Adapter unplugged: Every transfer fails, while the pack lives on.");

  private final String text;

  Fault(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
