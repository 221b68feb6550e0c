/** Plans, starts, watches and stops balancing at the host's word. */
package org.cellbench.service.balancing;
