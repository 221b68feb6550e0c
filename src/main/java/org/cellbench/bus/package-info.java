/** Narrow interfaces for buses, pins, an ADC and a clock, and their tracing wrappers. */
package org.cellbench.bus;
