package org.cellbench.bus;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * One exchange with a chip: its own bytes, without any adapter's framing.
 *
 * @param time seconds since the bus was opened
 * @param address on a bus that has addresses
 */
@SuppressWarnings("ArrayRecordComponent") // Handed to one listener, which only reads them.
public record Transfer(
    double time,
    String bus,
    OptionalInt address,
    byte[] tx,
    byte[] rx,
    Optional<BusException> failure) {}
