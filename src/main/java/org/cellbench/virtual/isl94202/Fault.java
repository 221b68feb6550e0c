package org.cellbench.virtual.isl94202;

import java.util.Arrays;
import org.cellbench.virtual.BenchDevice;
import org.cellbench.virtual.InjectedFault;

/** What can be broken on this chip's board. */
enum Fault {
  OPEN_WIRE(
      BenchDevice.OPEN_WIRE,
      "Open sense wire",
      "The wire between cells 2 and 3 breaks. Cell 2 reads 0.3 V low and cell 3 as much high."),
  OPEN_THERMISTOR(
      "open-thermistor",
      "Open thermistor",
      "The thermistor on xT1 comes off, which reads as cold."),
  SHORTED_THERMISTOR(
      "shorted-thermistor",
      "Shorted thermistor",
      "The thermistor on xT2 is shorted, which reads as hot."),
  HOT_DIE("hot-die", "Hot die", "The chip itself is at 125 °C."),
  FETSOFF("fetsoff", "FETSOFF pin high", "The pin turns every FET off, and no flag shows it."),
  POOR_GROUND("poor-ground", "Poor ground", "Cell 1 reads 80 to 160 mV low, and jumps about."),
  NOISY_BUS("noisy-bus", "Noisy bus", "About one byte read in 400 repeats the byte before it."),
  ONE_BIT_ERROR(
      "eeprom-one-bit",
      "One-bit EEPROM error",
      "The page at 0x04 needs correcting each time it is read. Writing the page cures it."),
  TWO_BIT_ERROR(
      "eeprom-two-bit",
      "Two-bit EEPROM error",
      "The page at 0x0C reads wrong, and stops a power-up. Writing the page cures it."),
  WORN_EEPROM("worn-eeprom", "Worn EEPROM", "The EEPROM byte at 0x02 does not take a write."),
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
