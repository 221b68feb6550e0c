/** The commands that work on a profile. */
package org.cellbench.cli.profile;
