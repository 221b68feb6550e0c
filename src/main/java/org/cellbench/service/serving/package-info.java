/** Serves a virtual chip to other programs, a line for each line. */
package org.cellbench.service.serving;
