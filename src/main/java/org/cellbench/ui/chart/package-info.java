/** The chart of readings against time. */
package org.cellbench.ui.chart;
