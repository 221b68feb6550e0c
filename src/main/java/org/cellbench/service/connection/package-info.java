/** Opens an adapter and the chip on it, traces its traffic, and hands it back. */
package org.cellbench.service.connection;
