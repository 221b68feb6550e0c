/** A virtual chip that {@code cellbench serve} offers on a loopback port. */
package org.cellbench.bridge.served;
