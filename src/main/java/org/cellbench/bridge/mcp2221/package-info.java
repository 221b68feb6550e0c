/** The MCP2221, over HID. */
package org.cellbench.bridge.mcp2221;
