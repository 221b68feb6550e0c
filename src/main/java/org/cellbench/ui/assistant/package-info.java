/** The dialog that drafts a profile for a pack. */
package org.cellbench.ui.assistant;
