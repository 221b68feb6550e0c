package org.cellbench.chip;

/**
 * One way to measure a chip that has no ADC of its own.
 *
 * @param uri the connection that uses it
 * @param chosen whether the URI that was asked about does
 */
public record AdcChoice(String title, String uri, boolean chosen) {}
