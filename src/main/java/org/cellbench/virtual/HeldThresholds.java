package org.cellbench.virtual;

/**
 * The thresholds that a chip holds now, from which a scenario chooses its numbers.
 *
 * @param hotCelsius where the chip stops a discharge
 * @param leastAmps the smallest current that the chip notices
 */
public record HeldThresholds(
    Voltage over,
    Voltage under,
    double chargeAmps,
    double dischargeAmps,
    double shortCircuitAmps,
    double leastAmps,
    double hotCelsius) {
  /** Stands for a limit that is off, or hotter than a scenario goes. */
  public static final int HOTTEST_CELSIUS = 110;

  /** One side of the cell voltage window, in volts. */
  public record Voltage(double trip, double recovery, double lockout, double delaySeconds) {}
}
