/** A chip's settings with their board, and the ways to edit and compare them. */
package org.cellbench.profile;
