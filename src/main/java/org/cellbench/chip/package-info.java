/** What a chip can do, whichever it is, and the catalogue of chips. */
package org.cellbench.chip;
