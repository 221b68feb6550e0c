/** The commands that set up a bench. */
package org.cellbench.cli.setup;
