package org.cellbench.virtual;

/** Something that can be broken on a virtual bench. */
public record InjectedFault(String id, String title, String description) {}
