/** The Program screen. */
package org.cellbench.ui.program;
