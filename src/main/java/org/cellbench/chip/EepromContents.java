package org.cellbench.chip;

import java.util.List;
import org.cellbench.register.Image;

/**
 * What an EEPROM holds.
 *
 * @param user the bytes that the chip leaves to its owner
 * @param corrupt pages with errors beyond correction, whose bytes mean nothing
 * @param corrected pages in which the chip corrected a bit
 */
public record EepromContents(
    Image settings, Image user, List<Integer> corrupt, List<Integer> corrected) {}
