/** USB HID devices, through hidapi. */
package org.cellbench.bridge.hid;
