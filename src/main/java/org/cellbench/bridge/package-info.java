/** The catalogue of adapters. */
package org.cellbench.bridge;
