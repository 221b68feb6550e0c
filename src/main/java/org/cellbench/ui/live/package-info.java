/** The Live screen. */
package org.cellbench.ui.live;
