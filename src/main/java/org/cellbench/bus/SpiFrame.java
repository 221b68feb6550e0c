package org.cellbench.bus;

/**
 * One chip select of a batch: bytes out, and then bytes in.
 *
 * @param delayMicros the least time to leave the target deselected beforehand
 */
@SuppressWarnings("ArrayRecordComponent") // Handed to one bus, which only reads them.
public record SpiFrame(int delayMicros, byte[] out, int readLength) {}
