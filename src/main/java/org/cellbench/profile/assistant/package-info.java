/** Drafts a profile from a description of the pack. */
package org.cellbench.profile.assistant;
