/** The ISL94208 and ISL9216/17: map, rules and driver. */
package org.cellbench.chip.frontend;
