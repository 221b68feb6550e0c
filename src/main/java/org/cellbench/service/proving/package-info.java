/** Evidence from the board itself: its protections made to act, and its readings beside a meter. */
package org.cellbench.service.proving;
