/** The Settings screen. */
package org.cellbench.ui.settings;
