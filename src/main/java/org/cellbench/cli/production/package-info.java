/** The commands that produce boards. */
package org.cellbench.cli.production;
