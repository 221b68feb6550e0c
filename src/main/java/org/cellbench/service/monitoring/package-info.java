/** Samples a chip on one time line, notices its flags, and records it. */
package org.cellbench.service.monitoring;
