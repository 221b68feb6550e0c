/** The Silicon Labs CP2112. */
package org.cellbench.bridge.cp2112;
