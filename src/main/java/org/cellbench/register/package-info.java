/** Register maps as data: field, encoding, image and finding. */
package org.cellbench.register;
