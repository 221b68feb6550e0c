/** Quantities and text as people type them, the board, and thermistor maths. */
package org.cellbench.units;
