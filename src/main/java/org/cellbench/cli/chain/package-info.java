/** The commands for daisy chains, self-tests and balancing. */
package org.cellbench.cli.chain;
