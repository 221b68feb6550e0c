/** Writes the files that users name, so that none is lost by being replaced. */
package org.cellbench.service.files;
