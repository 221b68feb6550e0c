package org.cellbench.service.log;

/** A change, at the time of the first sample that shows it. */
public record Edge(double time, String text) {}
