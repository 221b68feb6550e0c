/** The commands for those who write a board's firmware. */
package org.cellbench.cli.firmware;
