package org.cellbench.ui.chart;

/**
 * A horizontal line on a chart.
 *
 * @param label a short name such as OV; the chart adds the value
 * @param value volts, amperes (discharge is negative) or °C
 * @param recovery whether a fault clears at this level rather than sets
 */
public record ChartThreshold(String label, Panel panel, double value, boolean recovery) {}
