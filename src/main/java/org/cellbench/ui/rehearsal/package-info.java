/** The dialog that rehearses a profile. */
package org.cellbench.ui.rehearsal;
