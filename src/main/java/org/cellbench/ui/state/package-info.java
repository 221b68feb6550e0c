/** What the screens share: the document, the link, the status line and background work. */
package org.cellbench.ui.state;
