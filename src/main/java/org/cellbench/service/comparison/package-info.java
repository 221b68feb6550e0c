/** Fetches settings from a chip or a file, to be compared. */
package org.cellbench.service.comparison;
