/** Checked writes to the volatile registers. */
package org.cellbench.service.registers;
