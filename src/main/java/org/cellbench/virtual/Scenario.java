package org.cellbench.virtual;

/** A ready-made experiment on a virtual bench. */
public record Scenario(String id, String title, String description) {}
