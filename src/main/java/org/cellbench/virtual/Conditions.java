package org.cellbench.virtual;

/**
 * What a chip's pins are exposed to.
 *
 * @param cells volts, bottom first
 * @param amps charge is positive; NaN if nothing is known of the current
 * @param sensors °C at each thermistor; the last stands in for any that follow
 * @param die °C of the chip itself
 */
@SuppressWarnings("ArrayRecordComponent") // One is made for each row of a log, and never compared.
public record Conditions(double[] cells, double amps, double[] sensors, double die) {}
