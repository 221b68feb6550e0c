/** I2C buses that the Linux kernel drives. */
package org.cellbench.bridge.linux;
