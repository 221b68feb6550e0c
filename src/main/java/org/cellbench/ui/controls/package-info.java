/** The small pieces and dialogs that every screen is made of. */
package org.cellbench.ui.controls;
