/** Virtual MAX17843s, answering bytes on a UART or through their SPI bridge. */
package org.cellbench.virtual.max17843;
