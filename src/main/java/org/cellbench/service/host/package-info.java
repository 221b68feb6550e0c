/** Stands in for the microcontroller that a front end needs. */
package org.cellbench.service.host;
