/** The Chain screen. */
package org.cellbench.ui.chain;
