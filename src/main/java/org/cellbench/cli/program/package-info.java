/** The commands that program, read and restore a chip. */
package org.cellbench.cli.program;
