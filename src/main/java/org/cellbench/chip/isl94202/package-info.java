/** The ISL94202: map, rules and driver. */
package org.cellbench.chip.isl94202;
