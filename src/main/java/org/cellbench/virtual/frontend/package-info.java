/** A virtual ISL94208 or ISL9216/17, answering bytes on I2C. */
package org.cellbench.virtual.frontend;
