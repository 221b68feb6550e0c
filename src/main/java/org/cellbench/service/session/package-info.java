/** The thread that owns the window's connection. */
package org.cellbench.service.session;
