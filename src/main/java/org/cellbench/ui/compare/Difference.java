package org.cellbench.ui.compare;

import java.util.List;
import java.util.stream.Stream;
import org.cellbench.chip.Devices;
import org.cellbench.profile.Comparison;
import org.cellbench.register.Change;
import org.cellbench.register.Field;
import org.cellbench.units.Parameter;

/**
 * A row of the Compare screen.
 *
 * @param id the same for the same setting on the same devices, in any comparison
 */
record Difference(String id, String name, String left, String right, String meaning) {
  static List<Difference> in(Comparison comparison) {
    return Stream.concat(
            comparison.changes().stream().map(Difference::of),
            comparison.otherValues().stream().map(Difference::of))
        .toList();
  }

  static Difference of(Change change) {
    Field field = change.field();
    String devices = change.devices().isEmpty() ? "" : Devices.title(change.devices()) + " only. ";
    return new Difference(
        field.name() + change.devices(),
        field.name(),
        change.before(),
        change.after(),
        devices + field.group() + ": " + field.title());
  }

  static Difference of(Comparison.OtherValue value) {
    Parameter parameter = value.parameter();
    return new Difference(
        parameter.id(),
        parameter.id(),
        value.inA(),
        value.inB(),
        parameter.title() + " (not in the chip)");
  }
}
