/** A virtual ISL94202, answering bytes on I2C. */
package org.cellbench.virtual.isl94202;
