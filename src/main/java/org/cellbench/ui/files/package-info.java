/** New, open, paste, save and export for the profile being edited. */
package org.cellbench.ui.files;
