/** Parses the command line and picks the command. */
package org.cellbench.cli;
