/** FTDI chips with an MPSSE, as I2C and SPI masters. */
package org.cellbench.bridge.ftdi;
