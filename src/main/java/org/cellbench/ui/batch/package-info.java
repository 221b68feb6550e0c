/** The Batch screen and the user EEPROM's dialog. */
package org.cellbench.ui.batch;
