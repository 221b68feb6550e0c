/** Finds why a connection fails. */
package org.cellbench.service.doctor;
