/** The Compare screen. */
package org.cellbench.ui.compare;
