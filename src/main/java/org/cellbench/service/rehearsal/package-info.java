/** Runs a profile on a virtual pack, against a scenario or a log. */
package org.cellbench.service.rehearsal;
