/** The commands that stand in for a microcontroller. */
package org.cellbench.cli.host;
