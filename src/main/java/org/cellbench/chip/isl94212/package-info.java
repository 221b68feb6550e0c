/** The ISL94212: map, rules and driver. */
package org.cellbench.chip.isl94212;
