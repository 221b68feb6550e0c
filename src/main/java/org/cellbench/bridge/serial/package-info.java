/** Adapters behind a serial port. */
package org.cellbench.bridge.serial;
