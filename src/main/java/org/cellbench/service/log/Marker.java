package org.cellbench.service.log;

/** A flag that set or cleared at a time in seconds. */
public record Marker(double time, String label, boolean set) {}
