/** The MAX17843: map, rules and driver. */
package org.cellbench.chip.max17843;
