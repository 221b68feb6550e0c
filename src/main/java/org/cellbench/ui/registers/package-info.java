/** The Registers screen. */
package org.cellbench.ui.registers;
