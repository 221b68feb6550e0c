/** Programs, verifies and restores an EEPROM, behind backups and journals. */
package org.cellbench.service.programming;
