/** Finds how close a log came to each protection, and what other voltage limits would change. */
package org.cellbench.service.margins;
