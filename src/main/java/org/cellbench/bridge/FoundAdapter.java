package org.cellbench.bridge;

/**
 * Something that can be connected to.
 *
 * @param certain false for what merely might be this adapter, such as a serial port; that must not
 *     be opened unless the user asks
 */
public record FoundAdapter(String uri, String description, boolean certain) {}
