/** The controls of a virtual pack. */
package org.cellbench.ui.bench;
