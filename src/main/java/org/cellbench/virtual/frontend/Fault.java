package org.cellbench.virtual.frontend;

import org.cellbench.virtual.InjectedFault;

/** What can be broken on a front end's board. */
enum Fault implements InjectedFault.Kind {
  OPEN_WIRE(
      "Open sense wire: The wire between cells 2 and 3 breaks. Cell 2 reads 0.3 V low and cell 3 as"
          + " much high."),
  OPEN_THERMISTOR("Open thermistor: The thermistor comes off, so the chip cannot see heat."),
  SHORTED_THERMISTOR(
      "Shorted thermistor: The thermistor is shorted, which the chip takes for heat."),
  HOT_DIE("Hot die: The chip that drives the FETs is at 130 °C."),
  OFFSET_ERROR("Uncalibrated output: Each cell reads up to 48 mV off, by its own steady amount."),
  WAKE_PIN("WKUP pin active: Turning this on gives the edge that wakes a sleeping chip."),
  NO_ADC("ADS1115 missing: The converter does not answer, while the chip does."),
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
