/** The commands that watch a pack, live or from a log. */
package org.cellbench.cli.watch;
