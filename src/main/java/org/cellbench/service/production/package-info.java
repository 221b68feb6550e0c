/** Batches: one board after another, with a record of each. */
package org.cellbench.service.production;
