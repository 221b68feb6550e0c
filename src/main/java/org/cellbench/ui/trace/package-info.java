/** The Trace screen. */
package org.cellbench.ui.trace;
