/** Virtual ISL94212s, answering bytes on SPI. */
package org.cellbench.virtual.isl94212;
