/** What commands share: their base classes and common options. */
package org.cellbench.cli.base;
