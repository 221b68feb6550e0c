package org.cellbench.virtual.max17843;

import org.cellbench.virtual.InjectedFault;

/** What can be broken in one device. Faults of a single channel strike cell 1, or its top pin. */
enum Fault implements InjectedFault.Kind {
  CORRUPT_FRAME("Corrupt frame: One bit of the next packet flips on the link below the device."),
  NOISY_LINK("Noisy link: One packet in 40 is damaged on the link below the device, each way."),
  RETURN_CUT(
      "Return pair cut: The device still hears the host, but nothing gets back down from it."),
  DEVICE_RESET("Device reset: The device loses its supply for a moment, and with it its state."),
  OPEN_WIRE("Open sense wire: The wire to the top of cell 1 is broken, and its input drifts."),
  STALLED_SCAN("Stalled scan: An acquisition starts and never ends."),
  REFERENCE_DRIFT("Reference drift: The ADC's reference is 3 % low, so every voltage reads high."),
  REGULATOR("Regulator high: VAA is at 3.55 V."),
  SECOND_ADC("Second ADC: ADC2 reads 5 % low."),
  AMPLIFIER_OFFSET("Amplifier offset: The level-shift amplifier has an offset of 300 mV."),
  ADC_STUCK_HIGH("ADC bit stuck high: Bit 1 of every conversion is 1."),
  ADC_STUCK_LOW("ADC bit stuck low: Bit 1 of every conversion is 0."),
  HOT_DIE("Hot die: The die is at 130 °C."),
  SWITCH_SHORT("Balancing switch shorted: The switch across cell 1 always conducts."),
  SWITCH_OPEN("Balancing switch open: The switch across cell 1 never conducts."),
  MUX_OPEN("Multiplexer switch open: The multiplexer's switch for pin C1 does not close."),
  MUX_SHORT("Multiplexer switch shorted: The multiplexer's switch for pin C1 does not open."),
  TEST_SOURCE("Test source open: The test current of the multiplexer's odd bus does not flow."),
  PIN_OPEN("Cell pin open: Pin C1 is lifted from its filter."),
  PIN_SHORT("Cell pin shorted to switch pin: Pin C1 touches pin SW1."),
  PIN_LEAKAGE("Cell pin leaks: 40 µA leaks from pin C1, through its filter resistor."),
  OV_COMPARATOR("Over-voltage comparator: No cell ever raises an over-voltage alert."),
  UV_COMPARATOR("Under-voltage comparator: No cell ever raises an under-voltage alert."),
  HV_COMPARATOR("Charge-pump comparator: ALRTHVUV never sets."),
  SEQUENCER("Multiplexer sequence: The results of cells 1 and 2 change places."),
  ALU("Arithmetic unit: Bit 6 of every result is stuck at 0."),
  AUX_OPEN("Thermistor pin open: Pin AUXIN1 is lifted from its divider."),
  CALIBRATION("Calibration ROM: One bit of the calibration has flipped."),
  SHUTDOWN_STUCK("Shutdown pin stuck: SHDNL is held high, so the device never shuts down."),
  BLOCK_DIVIDER("Block divider: The block voltage reads 10 % low."),
  SUPPLY_PIN("Supply pin open: Pin VDDL2 is lifted."),
  CHARGE_PUMP("Weak charge pump: The HV supply is too low to measure the top cells."),
  OSCILLATOR("Oscillator drift: The 32 kHz clock is 8 % slow."),
  RECEIVER_PIN("Receiver pin open: Pin RXUP is lifted, so the upper port runs single-ended."),
  NO_STREAMING("Bridge cannot stream: The MAX17841B cuts every message to 62 bytes.");

  private final String text;

  Fault(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
