/** The file formats that profiles and backups come from and go to. */
package org.cellbench.profile.format;
