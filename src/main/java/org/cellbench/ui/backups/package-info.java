/** The list of backups. */
package org.cellbench.ui.backups;
