/** Background threads and stop signals. */
package org.cellbench.service.process;
