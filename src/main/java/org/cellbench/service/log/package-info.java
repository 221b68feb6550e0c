/** Reads and writes recordings, and keeps their history for charts. */
package org.cellbench.service.log;
