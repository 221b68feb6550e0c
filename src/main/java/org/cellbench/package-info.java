/** The entry point, and nothing else. */
package org.cellbench;
