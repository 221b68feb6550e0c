/** Reads logic analysers' exports and our own traces, and tells what they show of a chip. */
package org.cellbench.service.capture;
