/** The per-user folder, with the preferences and unsaved edits in it. */
package org.cellbench.service.home;
