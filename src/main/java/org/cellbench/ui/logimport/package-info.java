/** Asks what the columns of another program's log hold. */
package org.cellbench.ui.logimport;
