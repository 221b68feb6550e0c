package org.cellbench.ui.live;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A change that was made from Live, and the way back.
 *
 * @param change such as "OVR 3.400 V → 3.600 V"
 * @param inRegisters false for a value that the host acts on, which the profile alone holds
 * @param stands whether nothing has overtaken it since
 * @param reverse takes it back, and on success hands over the step that did so
 */
record TuningStep(
    String change,
    boolean inRegisters,
    int era,
    BooleanSupplier stands,
    Consumer<Consumer<TuningStep>> reverse) {}
