/** What the adapters share: locks, deadlines, options and failures. */
package org.cellbench.bridge.common;
