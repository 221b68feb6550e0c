/** A virtual pack with its load and charger, and the catalogue of virtual chips. */
package org.cellbench.virtual;
