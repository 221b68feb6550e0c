/** Recognises the dongles of the vendors' evaluation kits, which cannot be driven. */
package org.cellbench.bridge.kit;
