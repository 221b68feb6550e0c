package org.cellbench.chip;

import java.util.OptionalInt;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;

/**
 * The way to a chip.
 *
 * @param address as the user gave it; without one, each possible address is tried
 * @param endpoint the URI, in which the chip finds its {@link Chip#uriOptions}
 */
public record Wiring(Adapter adapter, Clock clock, OptionalInt address, Endpoint endpoint) {}
