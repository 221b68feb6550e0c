/** The frame around the screens: menus, the connection bar, banners and the status line. */
package org.cellbench.ui.shell;
