/** The supervisor's and the calibration's controls. */
package org.cellbench.ui.host;
