package org.cellbench.chip;

import java.util.function.IntPredicate;
import org.cellbench.register.Image;

/**
 * As much of one device's registers as can be had without changing any.
 *
 * @param known whether the image holds what the chip has at an address
 */
public record Glance(Image image, IntPredicate known) {}
