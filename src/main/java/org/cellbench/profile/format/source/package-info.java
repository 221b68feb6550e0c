/** Finds the lists of numbers in C, C++ and Python source, and runs none of it. */
package org.cellbench.profile.format.source;
