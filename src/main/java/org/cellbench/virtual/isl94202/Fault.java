package org.cellbench.virtual.isl94202;

import org.cellbench.virtual.InjectedFault;

/** What can be broken on this chip's board. */
enum Fault implements InjectedFault.Kind {
  OPEN_WIRE(
      "Open sense wire: The wire between cells 2 and 3 breaks. Cell 2 reads 0.3 V low and cell 3 as"
          + " much high."),
  OPEN_THERMISTOR("Open thermistor: The thermistor on xT1 comes off, which reads as cold."),
  SHORTED_THERMISTOR("Shorted thermistor: The thermistor on xT2 is shorted, which reads as hot."),
  HOT_DIE("Hot die: The chip itself is at 125 °C."),
  FETSOFF("FETSOFF pin high: The pin turns every FET off, and no flag shows it."),
  OV_NEVER_TRIPS("Over-voltage never trips: OVF stays clear, whatever the cells read."),
  UV_NEVER_TRIPS("Under-voltage never trips: UVF stays clear, whatever the cells read."),
  HEAT_NEVER_TRIPS("Heat never trips: COTF and DOTF stay clear, whatever the thermistors read."),
  FLAG_WITHOUT_FET("Flag without its FET: OVF and UVF are set, but open no FET."),
  SLOW_DELAY("Slow delay: OV and UV trip 2 s later than twice their delay."),
  NO_DELAY("No delay: OV and UV trip on the first scan."),
  NO_RECOVERY("No recovery: OVF stays set once it has tripped."),
  POOR_GROUND("Poor ground: Cell 1 reads 80 to 160 mV low, and jumps about."),
  NOISY_BUS("Noisy bus: About one byte read in 400 repeats the byte before it."),
  EEPROM_ONE_BIT(
      "One-bit EEPROM error: The page at 0x04 needs correcting each time it is read. Writing the"
          + " page cures it."),
  EEPROM_TWO_BIT(
      "Two-bit EEPROM error: The page at 0x0C reads wrong, and stops a power-up. Writing the page"
          + " cures it."),
  WORN_EEPROM("Worn EEPROM: The EEPROM byte at 0x02 does not take a write."),
  SECOND_HOST(
      "Second host: The board's microcontroller takes the FETs, polls twice a second and rewrites"
          + " CBON and CBOFF. Turning this off holds it in reset."),
  QUIET_HOST("Quiet second host: The same, but it takes nothing over, so no flag shows it."),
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
